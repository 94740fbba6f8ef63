;;; run-tests.el --- emacs --batch -l tools/emacs/run-tests.el  -*- lexical-binding: t -*-

;; Compiles the mode, where a warning is a failure, and then runs the tests.
;; AVISPA_TESTS is a regular expression that selects some of them.

(require 'bytecomp)

(dolist (name '("AVISPA_PACKAGE" "AVISPA_BIN_DIR" "AVISPA_HLPSL_DIR" "AVISPA_IF_DIR" "AVISPA_RESULTS_DIR"))
  (setenv name nil))

(let* ((folder (file-name-directory load-file-name))
       (scratch (make-temp-file "avispa-compiled" t))
       (byte-compile-dest-file-function (lambda (_) (expand-file-name "compiled.elc" scratch)))
       (byte-compile-error-on-warn t))
  (push folder load-path)
  (unwind-protect
      (dolist (file (directory-files folder t "\\`avispa-.*\\.el\\'"))
        (unless (byte-compile-file file) (error "%s does not compile cleanly" file)))
    (delete-directory scratch t))
  (dolist (file (directory-files folder t "-test\\.el\\'"))
    (load file nil t)))

(ert-run-tests-batch-and-exit (or (getenv "AVISPA_TESTS") t))
