;;; avispa-log.el --- The tools' messages, linked to their lines  -*- lexical-binding: t -*-

;;; Code:

(require 'compile)

(defconst avispa--log-name "*avispa*")

(defconst avispa--heading-regexp
  (concat "^%% \\(?:In the [^/\n]*? \\(?4:\\(?:[A-Za-z]:\\)?/.*\\):$"
          "\\|\\(?1:Warning\\|[A-Z][a-z]+ error\\): Line \\(?2:[0-9]+\\)\\(?:, Col \\(?3:[0-9]+\\)\\)?\\)")
  "The first line of a message, or a line that names the file of those below it.")

(define-compilation-mode avispa-log-mode "AVISPA log"
  "The messages of the last tool that ran.  \\[next-error] goes to the next one's line."
  ;; Every line of a tool starts with %, so none that quotes a model can pass for a link.
  (setq-local compilation-error-regexp-alist
              '(("^\\([^%$ \n].*\\):\\([0-9]+\\):\\([0-9]+\\): \\(?:\\(Warning\\)\\|[A-Z][a-z]+ error\\)" 1 2 3 (4))))
  (setq-local compilation-error-screen-columns nil))

(defun avispa--link-messages (file)
  "Start each message in this buffer with FILE, its line and its column."
  (goto-char (point-min))
  (let ((case-fold-search nil))
    (while (re-search-forward avispa--heading-regexp nil t)
      (if (match-beginning 4)
          (setq file (match-string 4))
        ;; The tools count columns from 0.
        (let ((column (1+ (string-to-number (or (match-string 3) "0")))))
          (replace-match (format "%s:%s:%d: %s" file (match-string 2) column (match-string 1)) t t))))))

(defun avispa--write-log (command file messages &optional append)
  "Log the MESSAGES that COMMAND gave about FILE.  APPEND keeps the earlier ones.
Return whether any of them has a place."
  (let ((linked (with-temp-buffer
                  (insert messages)
                  (avispa--link-messages file)
                  (buffer-string)))
        (inhibit-read-only t))
    (with-current-buffer (get-buffer-create avispa--log-name)
      (unless append
        (erase-buffer)
        (avispa-log-mode))
      (setq default-directory (file-name-directory file))
      (goto-char (point-max))
      (insert "$ " (combine-and-quote-strings command) "\n" linked)
      (goto-char (point-min))
      (setq next-error-last-buffer (current-buffer)))
    (not (equal linked messages))))

(defun avispa--go-to-first-error ()
  "Show the line of the first error in the log."
  (with-current-buffer avispa--log-name
    (let ((compilation-skip-threshold 2))
      (setq compilation-current-error nil)
      (compilation-next-error-function 1 t))))

(provide 'avispa-log)
;;; avispa-log.el ends here
