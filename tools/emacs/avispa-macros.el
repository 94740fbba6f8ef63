;;; avispa-macros.el --- Expanding %macro definitions  -*- lexical-binding: t -*-

;;; Commentary:

;; "%macro NAME: PARAMETER... |-> EXPANSION" holds for the text below it.  The
;; tools read it as a comment, so its uses are replaced before translating.

;;; Code:

(require 'cl-lib)
(require 'subr-x)
(require 'avispa-syntax)

(defconst avispa--name-regexp "[A-Za-z][A-Za-z0-9_]*")

(defconst avispa--macro-limit 20000
  "The most replacements for one use, and the most characters in it.")

(defvar avispa--replacements 0
  "How many replacements the current use has needed.")

(define-error 'avispa-macro-error "Faulty macro" 'user-error)

(defun avispa--macro-error (format &rest arguments)
  "Refuse a macro, for the reason that FORMAT and ARGUMENTS give."
  (signal 'avispa-macro-error (list (apply #'format format arguments))))

(defun avispa--macro-definition (comment)
  "The (NAME PARAMETERS EXPANSION) that COMMENT defines, or nil."
  (save-match-data
    (when (string-match (concat "\\`%+[ \t]*macro[ \t]+\\(" avispa--name-regexp "\\)[ \t]*:\\(.*?\\)|->\\([^%]*\\)") comment)
      (pcase-let* ((`(,name ,head ,expansion) (mapcar (lambda (group) (match-string group comment)) '(1 2 3)))
                   (parameters (split-string head "[ \t,]+" t)))
        (unless (and (cl-every (lambda (word) (string-match-p (concat "\\`" avispa--name-regexp "\\'") word)) parameters)
                     (equal parameters (cl-remove-duplicates parameters :test #'equal)))
          (avispa--macro-error "The parameters of %s must be different names" name))
        (list name parameters (string-trim expansion))))))

(defun avispa--macro-arguments (name)
  "Read the bracketed arguments of the macro NAME at point."
  (unless (looking-at "[ \t\n]*(") (avispa--macro-error "%s needs arguments in brackets" name))
  (goto-char (match-end 0))
  (let ((start (point)) (depth 1) (arguments nil))
    (while (> depth 0)
      (unless (re-search-forward "%.*\\|[(){},]" nil t) (avispa--macro-error "The bracket after %s is not closed" name))
      (let ((sign (char-after (match-beginning 0))))
        (cl-incf depth (pcase sign ((or ?\( ?{) 1) ((or ?\) ?}) -1) (_ 0)))
        (when (or (= depth 0) (and (= depth 1) (eq sign ?,)))
          (let ((argument (string-trim (buffer-substring-no-properties start (1- (point))))))
            ;; A comment must not swallow what follows the argument.
            (push (if (string-match-p "%.*\\'" argument) (concat argument "\n") argument) arguments))
          (setq start (point)))))
    (if (equal arguments '("")) nil (nreverse arguments))))

(defun avispa--compound-p (term)
  "Whether TERM is a concatenation or an encryption."
  (with-temp-buffer
    (insert term)
    (set-syntax-table avispa-mode-syntax-table)
    (goto-char (point-min))
    (or (looking-at-p "{")
        (cl-loop while (search-forward "." nil t)
                 thereis (zerop (car (parse-partial-sexp (point-min) (point))))))))

(defun avispa--replace-use (start text)
  "Put TEXT in place of what is between START and point."
  (delete-region start (point))
  ;; {M}_A.B would encrypt with A alone.
  (let ((is-key (save-excursion (skip-chars-backward " \t\n") (looking-back "}[ \t]*_" (line-beginning-position)))))
    (insert (if (and is-key (avispa--compound-p text)) (concat "(" text ")") text))))

(defun avispa--rewrite-names (text rewrite)
  "TEXT after a call of REWRITE behind each of its names, with the name."
  (with-temp-buffer
    (insert text)
    (goto-char (point-min))
    (while (re-search-forward (concat "%.*\\|" avispa--name-regexp) nil t)
      (funcall rewrite (match-string 0))
      (when (> (buffer-size) avispa--macro-limit) (avispa--macro-error "The expansion is too large")))
    (buffer-string)))

(defun avispa--expand-use (name macros active)
  "Expand NAME, which is before point, if it is one of MACROS.
ACTIVE are the macros that are being expanded.  Return whether it is one."
  (pcase (assoc name macros)
    (`(,_ ,parameters ,expansion)
     (when (member name active) (avispa--macro-error "%s is defined by itself" name))
     (when (> (cl-incf avispa--replacements) avispa--macro-limit) (avispa--macro-error "The expansion is too large"))
     (let* ((start (- (point) (length name)))
            (arguments (and (or parameters (looking-at-p "([ \t]*)")) (avispa--macro-arguments name)))
            (expand (lambda (text known within) (avispa--rewrite-names text (lambda (inner) (avispa--expand-use inner known within))))))
       (unless (= (length arguments) (length parameters))
         (avispa--macro-error "%s takes %d arguments, not %d" name (length parameters) (length arguments)))
       ;; Parameters stand in as macros whose expansion is final.
       (let ((values (cl-mapcar (lambda (parameter argument) (cons parameter (funcall expand argument macros active)))
                                parameters arguments))
             (definitions (cl-remove-if (lambda (macro) (stringp (cdr macro))) macros)))
         (avispa--replace-use start (funcall expand expansion (append values definitions) (cons name active))))
       t))
    (`(,_ . ,value)
     (avispa--replace-use (- (point) (length name)) value)
     t)))

(defun avispa-apply-macros ()
  "Replace each use of a %macro by its expansion, outside comments.
If a use is faulty, change nothing and go to it."
  (interactive "*")
  (let ((case-fold-search nil) (macros nil) (count 0) (from-end 0))
    (condition-case fault
        (save-excursion
          (save-restriction
            (widen)
            (goto-char (point-min))
            (atomic-change-group
              (while (re-search-forward (concat "%.*\\|" avispa--name-regexp) nil t)
                ;; This distance stays the same when the earlier expansions are undone.
                (setq from-end (- (point-max) (match-beginning 0)))
                (let* ((found (match-string-no-properties 0))
                       (definition (avispa--macro-definition found))
                       (avispa--replacements 0))
                  (cond (definition (push definition macros))
                        ((avispa--expand-use found macros nil) (cl-incf count))))))))
      (avispa-macro-error
       (widen)
       (goto-char (- (point-max) from-end))
       (user-error "Line %d: %s" (line-number-at-pos) (cadr fault))))
    (message "Macro uses expanded: %d" count)))

(provide 'avispa-macros)
;;; avispa-macros.el ends here
