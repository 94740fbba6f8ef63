;;; editing-test.el --- Highlighting, indentation and abbreviations  -*- lexical-binding: t -*-

(require 'test-support)

(defun avispa-test-faces (&rest words)
  "The face of each of WORDS, which are searched for in turn."
  (font-lock-ensure)
  (goto-char (point-min))
  (mapcar (lambda (word) (search-forward word) (get-text-property (match-beginning 0) 'face)) words))

(defun avispa-test-reindented (mode text)
  "TEXT as MODE indents it from the margin."
  (avispa-test-in fundamental-mode (replace-regexp-in-string "^ +" "" text)
    (funcall mode)
    (indent-region (point-min) (point-max))
    (buffer-string)))

(ert-deftest hlpsl-is-highlighted ()
  (avispa-test-in hlpsl-mode "role ping(A: agent) % end\n roles =|> {N'}_inv(K) /\\ Role"
    (should (equal (avispa-test-faces "role" "ping" "agent" "end" "roles" "=|>" "N'" "inv" "Role")
                   '(font-lock-keyword-face font-lock-function-name-face font-lock-type-face font-lock-comment-face nil
                     font-lock-keyword-face font-lock-variable-name-face font-lock-builtin-face font-lock-variable-name-face)))))

(ert-deftest every-keyword-of-the-grammar-is-highlighted ()
  (let ((words (avispa-test-in fundamental-mode (avispa-test-text "grammars/Hlpsl.g4")
                 (cl-loop while (re-search-backward "^[A-Z_]+ : '\\([a-z][a-z_]*\\)' ;" nil t) collect (match-string 1)))))
    (should (member "played_by" words))
    (dolist (word words)
      (should (car (avispa-test-in hlpsl-mode word (avispa-test-faces word)))))))

(ert-deftest if-and-results-are-highlighted ()
  (avispa-test-in avispa-if-mode "step step_0 (A) :=\n iknows(A)"
    (should (equal (avispa-test-faces "step" "step_0" "iknows") '(font-lock-keyword-face font-lock-function-name-face font-lock-builtin-face))))
  (avispa-test-in avispa-result-mode "SUMMARY\n  UNSAFE\n  SAFE\nATTACK TRACE\ni -> (a,6): start"
    (should (equal (avispa-test-faces "SUMMARY" "UNSAFE" "SAFE" "(a,6)") '(font-lock-keyword-face error success font-lock-function-name-face)))))

(ert-deftest hlpsl-is-indented-like-the-example-models ()
  (let ((text (avispa-test-text "testsuite/hlpsl/nspk.hlpsl")))
    (should (equal (avispa-test-reindented #'hlpsl-mode text) text))))

(ert-deftest brackets-and-comments-are-indented-and-an-open-bracket-ends-with-its-section ()
  (let ((text "role r(A: agent,
       B: agent
      ) def=
  % local state (
  local
    N: text
  init N := f(a,
              b
  transition
    % first
    1. N = 0 =|>
      a.b = N
       /\\ Send(
           N)
    % last
end role
"))
    (should (equal (avispa-test-reindented #'hlpsl-mode text) text))))

(ert-deftest if-and-results-are-indented-as-the-tools-write-them ()
  (let ((rules "section types:\na: agent\nsection rules:\n% role r\nstep s (A) :=\n f(A,\n   a)\n=[exists N]=>\n g(N)\n")
        (result "% OFMC\nSUMMARY\n  UNSAFE\nATTACK TRACE\ni -> (a,6): start\n"))
    (should (equal (avispa-test-reindented #'avispa-if-mode rules) rules))
    (should (equal (avispa-test-reindented #'avispa-result-mode result) result))))

(defun avispa-test-typed (keys)
  "What an HLPSL buffer holds after typing KEYS."
  (avispa-test-in hlpsl-mode ""
    (execute-kbd-macro keys)
    (buffer-string)))

(ert-deftest a-space-expands-the-short-keywords-in-code-only ()
  (should (equal (avispa-test-typed "a_o w_a s_o i_k ") "authentication_on weak_authentication_on secrecy_of intruder_knowledge "))
  (should (equal (avispa-test-typed "i_k(A_O xa_o a_o_x % s_o ") "i_k(A_O xa_o a_o_x % s_o "))
  (should (equal (avispa-test-typed "\C-c\C-aa_o ") "a_o "))
  (let ((avispa-use-abbrev-mode nil))
    (should (equal (avispa-test-typed "a_o ") "a_o "))))

(ert-deftest templates-are-indented-and-leave-point-at-what-is-missing ()
  (should (equal (avispa-test-typed "g_s x") "goal\n  x\nend goal"))
  (should (string-match-p "\\`role session(.*\n  local .*\n  composition\n *\nend role\\'" (avispa-test-typed "c_r session"))))

(ert-deftest the-role-templates-make-a-model-that-translates ()
  (avispa-test-with-model "made.hlpsl"
    (erase-buffer)
    (insert (avispa-test-typed "b_r basic") "\n" (avispa-test-typed "c_r session") "\n"
            "role environment() def= const a, b: agent composition session(a, b) end role environment()\n")
    (avispa-test-edit "composition" "composition basic(A, B, Send, Receive)")
    (should (equal (avispa-test-press "C-c C-c") "made.if"))))
