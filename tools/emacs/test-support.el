;;; test-support.el --- What the tests of the mode share  -*- lexical-binding: t -*-

(require 'ert)
(require 'avispa-mode)

(defun avispa-test-text (file)
  "The text of FILE, which may be relative to the checkout."
  (with-temp-buffer
    (insert-file-contents (expand-file-name file avispa--installation))
    (buffer-string)))

(defmacro avispa-test-in (mode text &rest body)
  "Run BODY at the end of TEXT, in a buffer of MODE that gets typed keys."
  (declare (indent 2))
  `(with-temp-buffer
     (switch-to-buffer (current-buffer))
     (,mode)
     (insert ,text)
     ,@body))

(defmacro avispa-test-with-model (name &rest body)
  "Run BODY on a copy of the Needham-Schroeder model, called NAME, in a new folder."
  (declare (indent 1))
  `(let* ((folder (file-name-as-directory (make-temp-file "avispa test " t)))
          (avispa-backend 'ofmc))
     (unwind-protect
         (save-current-buffer
           (copy-file (expand-file-name "testsuite/hlpsl/nspk.hlpsl" avispa--installation) (concat folder ,name))
           (find-file (concat folder ,name))
           ,@body)
       (dolist (buffer (buffer-list))
         (when (string-prefix-p folder (or (buffer-file-name buffer) ""))
           (with-current-buffer buffer (set-buffer-modified-p nil))
           (kill-buffer buffer)))
       (delete-directory folder t))))

(defun avispa-test-press (keys)
  "Run the command of KEYS.  Return the name of the file that is then shown."
  (call-interactively (key-binding (kbd keys)))
  (set-buffer (window-buffer))
  (file-name-nondirectory (or buffer-file-name "")))

(defun avispa-test-edit (old new)
  "Replace the first OLD in the buffer by NEW."
  (goto-char (point-min))
  (let ((case-fold-search nil)) (search-forward old))
  (replace-match new t t))

(defmacro avispa-test-wait-until (condition)
  "Let processes and timers run until CONDITION holds."
  `(let ((deadline (+ (float-time) 60)))
     (while (not ,condition)
       (should (< (float-time) deadline))
       (accept-process-output nil 0.05))))

(provide 'test-support)
