;;; avispa-files.el --- A protocol's model, IF and results  -*- lexical-binding: t -*-

;;; Commentary:

;; The files of NAME.hlpsl are NAME.if and, for each back-end, NAME.BACKEND.atk.

;;; Code:

(require 'avispa-options)

(defvar-local avispa--stage nil
  "Which file of a protocol this buffer holds: `model', `if' or `result'.")

(defvar-local avispa--known-protocol nil
  "The protocol through which this buffer was reached.
It leads back to a file that lies outside the repositories.")
(put 'avispa--known-protocol 'permanent-local t)

(cl-defstruct (avispa--protocol (:constructor avispa--make-protocol) (:copier nil))
  name folder model if)

(defun avispa--protocol-of (file stage)
  "The protocol of which FILE is the STAGE."
  (let* ((base (file-name-base file))
         (backends (regexp-opt (mapcar #'symbol-name avispa--backends)))
         (name (if (eq stage 'result) (replace-regexp-in-string (concat "\\." backends "\\'") "" base t) base)))
    (avispa--make-protocol :name name :folder (file-name-directory file)
                           :model (and (eq stage 'model) file) :if (and (eq stage 'if) file))))

(defun avispa--current-protocol ()
  "The protocol of the current buffer."
  (unless avispa--stage (user-error "This buffer holds no HLPSL, IF or result"))
  (unless buffer-file-name (user-error "Save this buffer to a file first"))
  (let ((known avispa--known-protocol)
        (own (avispa--protocol-of buffer-file-name avispa--stage)))
    ;; The buffer may have been saved under another name since.
    (if (and known (not (eq avispa--stage 'model))
             (if (eq avispa--stage 'if)
                 (file-equal-p (avispa--file known 'if) buffer-file-name)
               (equal (avispa--protocol-name known) (avispa--protocol-name own))))
        known
      own)))

(defun avispa--file (protocol stage &optional backend)
  "The file of PROTOCOL at STAGE.  A result is that of BACKEND, or the current one."
  (let ((place (lambda (repository ending)
                 (concat (file-name-as-directory (expand-file-name (or repository ".") (avispa--protocol-folder protocol)))
                         (avispa--protocol-name protocol) ending))))
    (pcase-exhaustive stage
      ('model (or (avispa--protocol-model protocol) (funcall place avispa-protocols-hlpsl-repository-path ".hlpsl")))
      ('if (or (avispa--protocol-if protocol) (funcall place avispa-protocols-if-repository-path ".if")))
      ('result (funcall place avispa-protocols-results-repository-path (format ".%s.atk" (or backend avispa-backend)))))))

(defun avispa--visit (protocol stage &optional reread)
  "Show the file of PROTOCOL at STAGE.
With REREAD, bring its buffer up to date, unless that has unsaved changes."
  (let* ((file (avispa--file protocol stage))
         (buffer (find-buffer-visiting file)))
    (unless (or buffer (file-exists-p file))
      (user-error "There is no %s%s" (abbreviate-file-name file) (if (eq stage 'model) "" " yet")))
    (pop-to-buffer-same-window (or buffer (find-file-noselect file)))
    (when (and buffer reread)
      (if (buffer-modified-p)
          (user-error "%s has unsaved changes, so it does not show the new file" (buffer-name))
        (revert-buffer t t t)))
    (setq avispa--known-protocol protocol)))

(defun avispa--move (stages)
  "Go to the file that follows the current one in STAGES."
  (let ((protocol (avispa--current-protocol))
        (next (or (cadr (memq avispa--stage stages)) (and avispa-navigation-button-wrap (car stages)))))
    (when next (avispa--visit protocol next))))

(defun avispa-next-file ()
  "Go from the model to its IF, or from the IF to the current back-end's result."
  (interactive)
  (avispa--move '(model if result)))

(defun avispa-previous-file ()
  "Go from a result to its IF, or from the IF to its model."
  (interactive)
  (avispa--move '(result if model)))

(defun avispa-update ()
  "Read the current file again.  Ask first if that would lose changes."
  (interactive)
  (revert-buffer t (not (buffer-modified-p)) t))

(defun avispa--verdict (file)
  "The SUMMARY of the result in FILE, or nil."
  (when (file-readable-p file)
    (with-temp-buffer
      (insert-file-contents file)
      (let ((case-fold-search nil))
        (and (re-search-forward "^SUMMARY[ \t\n]+\\([A-Z_]+\\)" nil t) (match-string 1))))))

(defun avispa--outdated-p (protocol file)
  "Whether the model or the IF of PROTOCOL is newer than FILE."
  (cl-some (lambda (stage) (file-newer-than-file-p (avispa--file protocol stage) file)) '(model if)))

(provide 'avispa-files)
;;; avispa-files.el ends here
