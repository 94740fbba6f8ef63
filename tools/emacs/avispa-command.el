;;; avispa-command.el --- From the settings to a tool's command line  -*- lexical-binding: t -*-

;;; Commentary:

;; A command is a list of words, which no shell reads.

;;; Code:

(require 'avispa-options)

(defconst avispa--installation
  (let ((folder (file-name-directory (file-truename (or load-file-name buffer-file-name)))))
    (and (string-match-p "/\\(tools/emacs\\|contrib/avispa-mode\\)/\\'" folder) (expand-file-name "../.." folder)))
  "The checkout or the package that holds this mode, or nil for a copy.")

(defun avispa--find-program (program folder)
  "The file of the executable PROGRAM, which a package has in FOLDER."
  (let* ((below (lambda (root) (and root (mapcar (lambda (place) (expand-file-name place root)) (list "." "dist/bin" folder)))))
         (exec-path (append (funcall below avispa-tools-path)
                            (funcall below avispa--installation)
                            (funcall below (avispa--environment "AVISPA_PACKAGE"))
                            exec-path)))
    (or (executable-find program)
        (user-error "Cannot find %s; set `avispa-tools-path' to its folder" program))))

(defun avispa--option-words (option)
  "What OPTION adds to a command line."
  (let ((value (symbol-value (avispa--option-variable option)))
        (flag (avispa--option-flag option))
        (default (avispa--option-default option)))
    (pcase (avispa--option-kind option)
      ((guard (null flag)) nil)
      ('switch (and (xor value default) (list flag)))
      ((guard (equal value default)) nil)
      ('file (list flag (expand-file-name value)))
      (_ (list flag (format "%s" value))))))

(defun avispa--backend-words (backend)
  "The words for the typing and the options of BACKEND."
  (let ((typing (or (assq avispa-typed-model (avispa--tool-property backend :typings))
                    (user-error "%s does not support the typed model `%s'" (avispa--tool-property backend :label) avispa-typed-model))))
    (append (cdr typing) (cl-mapcan #'avispa--option-words (append (avispa--options-of 'tools) (avispa--options-of backend))))))

(defun avispa--command (tool file)
  "The command with which TOOL reads FILE and writes to standard output."
  (let ((setting (lambda (name) (symbol-value (intern (format "avispa-%s-%s" tool name))))))
    `(,(avispa--find-program (funcall setting "program") (avispa--tool-property tool :folder))
      ;; An absolute name cannot be taken for an option.
      ,(expand-file-name file)
      ,@(if (eq tool 'hlpsl2if)
            (cons "--stdout" (unless avispa-verbose '("--nowarnings")))
          (avispa--backend-words tool))
      ,@(funcall setting "arguments"))))

(defun avispa-language-server-command (&rest _)
  "The command that starts the language server, as Eglot wants it."
  (list (avispa--find-program avispa-language-server-program "bin") "--stdio"))

(provide 'avispa-command)
;;; avispa-command.el ends here
