;;; avispa-abbrevs.el --- Templates and short forms for HLPSL  -*- lexical-binding: t -*-

;;; Code:

(defun avispa--abbrev-wanted-p ()
  "Whether to expand here: in code, and after a space, since i_k( may be a name."
  (and (or (eq last-command-event ?\s) (eq this-command 'expand-abbrev))
       (not (nth 4 (syntax-ppss)))))

(define-abbrev-table 'hlpsl-mode-abbrev-table nil
  "The abbreviations of `hlpsl-mode'."
  :regexp "\\_<\\([A-Za-z0-9_]+\\)" :case-fixed t :enable-function #'avispa--abbrev-wanted-p)

(pcase-dolist (`(,short . ,word) '(("a_o" . "authentication_on") ("w_a" . "weak_authentication_on")
                                   ("s_o" . "secrecy_of") ("i_k" . "intruder_knowledge")))
  (define-abbrev hlpsl-mode-abbrev-table short word nil :system t))

(defun avispa--define-template (short &rest lines)
  "Let SHORT stand for LINES, in which @ is where point ends up."
  (let ((name (intern (concat "avispa--template-" short))))
    (defalias name
      (lambda ()
        (let ((start (point)))
          (insert (mapconcat #'identity lines "\n"))
          (let ((end (point-marker)))
            (search-backward "@")
            (let ((inhibit-message t)) (save-excursion (indent-region start end)))
            (search-forward "@")
            (delete-char -1)))
        t))
    ;; The space that was typed is not inserted.
    (put name 'no-self-insert t)
    (define-abbrev hlpsl-mode-abbrev-table short "" name :system t)))

(avispa--define-template
 "b_r" "role @(A, B: agent, Send, Receive: channel(dy))" "played_by A def=" "local State: nat" "init State := 0" "transition"
 "1. State = 0 /\\ Receive(start)" "=|> State' := 1" "end role")

(avispa--define-template
 "c_r" "role @(A, B: agent) def=" "local Send, Receive: channel(dy)" "composition" "" "end role")

(avispa--define-template "g_s" "goal" "@" "end goal")

(provide 'avispa-abbrevs)
;;; avispa-abbrevs.el ends here
