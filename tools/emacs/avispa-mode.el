;;; avispa-mode.el --- Edit and verify security protocols in HLPSL  -*- lexical-binding: t -*-

;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages

;;; Commentary:

;; Major modes for the models (.hlpsl), the translations (.if) and the results
;; (.atk) of AVISPA.  Put this folder on `load-path', and (require 'avispa-mode).

;;; Code:

(require 'avispa-abbrevs)
(require 'avispa-indent)
(require 'avispa-menu)

(define-derived-mode avispa-mode prog-mode "AVISPA"
  "What the modes for HLPSL, IF and results share."
  :group 'avispa-project :interactive nil
  (setq-local comment-start "% ")
  (setq-local comment-start-skip "%+[ \t]*")
  (setq-local parse-sexp-ignore-comments t)
  (setq-local syntax-propertize-function avispa--propertize-syntax)
  (setq indent-tabs-mode nil)
  (setq mode-line-process '(":" (:eval (avispa--tool-property avispa-backend :label)))))

(defun avispa--set-up (stage highlighting column-function)
  "Make this a buffer of STAGE, with its HIGHLIGHTING and its COLUMN-FUNCTION."
  (setq avispa--stage stage)
  (setq font-lock-defaults (list highlighting))
  (setq-local indent-line-function (avispa--indent-with column-function)))

;;;###autoload
(define-derived-mode hlpsl-mode avispa-mode "HLPSL"
  "Edit a protocol model, and verify it.

\\<avispa-mode-map>\\[avispa-process-file] translates the model to IF, and there has the back-end analyse it.
\\[avispa-verify] does both.  \\[avispa-next-file] and \\[avispa-previous-file] move between the model, the IF and
the result.  The AVISPA menu has the back-ends and their options.

Followed by a space, b_r, c_r and g_s give a basic role, a composition role
and a goal section; a_o, w_a, s_o and i_k give the long keywords.

\\{avispa-mode-map}"
  :group 'avispa-project
  (avispa--set-up 'model 'avispa--hlpsl-highlighting #'avispa--hlpsl-column)
  (setq-local imenu-generic-expression '((nil "^[ \t]*role[ \t]+\\([A-Za-z0-9_]+\\)" 1)))
  (abbrev-mode (if avispa-use-abbrev-mode 1 -1)))

;;;###autoload
(define-derived-mode avispa-if-mode avispa-mode "IF"
  "Read or edit a model's translation, and analyse it.

\\{avispa-mode-map}"
  :group 'avispa-project
  (avispa--set-up 'if 'avispa--if-highlighting #'avispa--if-column))

;;;###autoload
(define-derived-mode avispa-result-mode avispa-mode "ATK"
  "Read the result of a back-end.

\\{avispa-mode-map}"
  :group 'avispa-project
  (avispa--set-up 'result 'avispa--result-highlighting #'avispa--result-column))

;;;###autoload
(dolist (entry '(("\\.hlpsl\\'" . hlpsl-mode) ("\\.if\\'" . avispa-if-mode) ("\\.atk\\'" . avispa-result-mode)))
  (add-to-list 'auto-mode-alist entry))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(hlpsl-mode . avispa-language-server-command)))

(provide 'avispa-mode)
;;; avispa-mode.el ends here
