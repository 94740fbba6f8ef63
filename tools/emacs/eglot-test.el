;;; eglot-test.el --- The language server, through the real Eglot  -*- lexical-binding: t -*-

(require 'test-support)

;; Before Emacs 29, Eglot is a package of its own.
(unless (locate-library "eglot") (package-initialize))
(require 'eglot)

(ert-deftest eglot-starts-the-language-server-and-gets-its-answers ()
  (avispa-test-with-model "nspk.hlpsl"
    (let ((eglot-sync-connect t) (eglot-connect-timeout 60))
      (call-interactively #'eglot))
    (unwind-protect
        (progn
          (search-forward "session(a, b")
          (search-backward "session")
          (xref-find-definitions "session")
          (should (string-prefix-p "role session(" (thing-at-point 'line))))
      (eglot-shutdown (eglot-current-server) nil 10))))
