;;; avispa-indent.el --- Indentation of HLPSL, IF and results  -*- lexical-binding: t -*-

;;; Commentary:

;; A line is indented from the last keyword that opened a part of the text, so a
;; missing bracket disturbs nothing beyond that part.

;;; Code:

(require 'avispa-options)
(require 'avispa-syntax)

(defconst avispa--outer-words (regexp-opt '("role" "end" "goal" "played_by" "def") 'symbols))

(defconst avispa--section-words
  (regexp-opt '("local" "owns" "const" "init" "accept" "intruder_knowledge" "transition" "composition") 'symbols))

(defun avispa--last-in-code (regexp)
  "Move back to the last match of REGEXP outside comments, and return its text."
  (let ((found nil))
    (while (and (not found) (re-search-backward regexp nil 'move))
      (let ((text (match-string-no-properties 0)))
        (unless (nth 4 (syntax-ppss)) (setq found text))))
    found))

(defun avispa--column-of-next-item ()
  "The column of the code that follows on this line, or nil."
  (skip-chars-forward " \t")
  (unless (looking-at-p "%\\|$") (current-column)))

(defun avispa--bracket-column (start)
  "The column for the text at point, if a bracket has been open since START."
  (let ((closes (looking-at-p "[])}]"))
        (bracket (nth 1 (save-excursion (parse-partial-sexp start (point))))))
    (when bracket
      (save-excursion
        (goto-char (1+ bracket))
        (let ((item (avispa--column-of-next-item)))
          (cond ((not item) (+ (current-indentation) (if closes 0 (* 2 avispa-indent-offset))))
                (closes (goto-char bracket) (current-column))
                (t item)))))))

(defun avispa--transition-column ()
  "The column for the text at point among the transitions."
  (let ((continues (save-excursion (forward-comment (- (point))) (looking-back "|>\\|/\\\\\\|[=.]" (- (point) 2)))))
    (cond ((looking-at-p "/\\\\") (1+ (* 3 avispa-indent-offset)))
          ((and (not continues) (looking-at-p "[a-z0-9][A-Za-z0-9_]*[ \t]*\\.\\|$")) (* 2 avispa-indent-offset))
          (t (* 3 avispa-indent-offset)))))

(defun avispa--hlpsl-body-column ()
  "The column for the text at point, which starts with no keyword of a part."
  (let* ((start nil) (ended nil)
         (word (save-excursion
                 (prog1 (avispa--last-in-code (concat avispa--outer-words "\\|" avispa--section-words))
                   (setq start (point))
                   (forward-comment (- (point)))
                   (setq ended (looking-back "\\_<end" (line-beginning-position)))))))
    (cond ((avispa--bracket-column start))
          ((or (not word) ended) 0)
          ((member word '("role" "end" "goal" "played_by" "def")) avispa-indent-offset)
          ((equal word "transition") (avispa--transition-column))
          ((save-excursion (goto-char (+ start (length word))) (avispa--column-of-next-item)))
          (t (* 2 avispa-indent-offset)))))

(defun avispa--hlpsl-column ()
  "The column for the line of HLPSL at point.  A comment goes with the next code."
  (cond ((and (bolp) (looking-at-p "%%")) 0)
        ((looking-at-p "%")
         (if (save-excursion (forward-comment (buffer-size)) (looking-at-p "end\\_>"))
             (save-excursion (end-of-line) (avispa--hlpsl-body-column))
           (save-excursion (forward-comment (buffer-size)) (if (looking-at-p "%") 0 (avispa--hlpsl-column)))))
        ((looking-at-p avispa--outer-words) 0)
        ((looking-at-p avispa--section-words) avispa-indent-offset)
        (t (avispa--hlpsl-body-column))))

(defun avispa--if-column ()
  "The column for the line of IF at point, as the translator sets it."
  (if (looking-at-p (concat "%\\|=\\[\\|" avispa--if-heads))
      0
    (let* ((start nil)
           (word (save-excursion (prog1 (avispa--last-in-code avispa--if-heads) (setq start (point))))))
      (cond ((avispa--bracket-column start))
            ((member word '(nil "section")) 0)
            (t 1)))))

(defun avispa--result-column ()
  "The column for the line of a result at point.  A trace keeps its layout."
  (cond ((looking-at-p (concat "%\\|" avispa--result-headings "[ \t]*$")) 0)
        ((member (save-excursion (avispa--last-in-code (concat "^" avispa--result-headings))) '(nil "ATTACK TRACE"))
         (current-column))
        (t (max 2 (current-column)))))

(defun avispa--indent-with (column-function)
  "An `indent-line-function' that asks COLUMN-FUNCTION at the line's first sign."
  (lambda ()
    (let ((column (save-excursion
                    (back-to-indentation)
                    (syntax-propertize (line-end-position))
                    (let ((case-fold-search nil)) (funcall column-function)))))
      (if (<= (current-column) (current-indentation))
          (indent-line-to column)
        (save-excursion (indent-line-to column))))))

(provide 'avispa-indent)
;;; avispa-indent.el ends here
