;;; avispa-process.el --- Running the translator and the back-ends  -*- lexical-binding: t -*-

;;; Commentary:

;; A tool writes to standard output, and only the output of a run that
;; succeeded replaces the IF or the result.

;;; Code:

(require 'avispa-command)
(require 'avispa-files)
(require 'avispa-log)

(defvar avispa--running nil
  "The processes of the tools that have not ended.")

(cl-defstruct (avispa--job (:constructor avispa--make-job) (:copier nil))
  protocol tool command input output)

(defun avispa--job-for (protocol tool)
  "The run of TOOL on PROTOCOL, with the settings of the current buffer."
  (let* ((translates (eq tool 'hlpsl2if))
         (input (avispa--file protocol (if translates 'model 'if)))
         (output (avispa--file protocol (if translates 'if 'result) tool)))
    (when (file-remote-p input) (user-error "The tools read only local files"))
    (when (equal input output) (user-error "The output would replace %s; rename that file" input))
    (unless (file-directory-p (file-name-directory output))
      (user-error "There is no folder %s" (file-name-directory output)))
    (avispa--make-job :protocol protocol :tool tool :command (avispa--command tool input) :input input :output output)))

(defun avispa--replace-file (file text)
  "Make TEXT the content of FILE, or else leave FILE as it is."
  (let* ((target (file-truename file))
         (draft (make-temp-name (concat (file-name-directory target) ".avispa-")))
         (coding-system-for-write 'utf-8-unix))
    (unwind-protect
        (progn (write-region text nil draft nil 'quietly nil 'excl)
               (rename-file draft target t))
      (when (file-exists-p draft) (delete-file draft)))))

(defun avispa--start (job finish)
  "Start JOB and return its process.
At its end call FINISH with the process, its output and its messages."
  (when (cl-find (avispa--job-output job) avispa--running :test #'equal :key (lambda (process) (process-get process 'output)))
    (user-error "%s is being made already; `avispa-stop' ends that run" (avispa--job-output job)))
  (let* ((default-directory (file-name-directory (avispa--job-input job)))
         (open 2) (output nil) (messages nil) (process nil)
         (sentinel (lambda (stream _event)
                     (when (and (not (process-live-p stream)) (zerop (cl-decf open)))
                       (setq avispa--running (delq process avispa--running))
                       (funcall finish process (apply #'concat (nreverse output)) (apply #'concat (nreverse messages))))))
         (errors (make-pipe-process :name "avispa messages" :buffer " *avispa*" :coding 'utf-8 :noquery t
                                    :sentinel sentinel :filter (lambda (_ text) (push text messages)))))
    (setq process (make-process :name "avispa" :command (avispa--job-command job) :connection-type 'pipe :coding 'utf-8
                                :stderr errors :sentinel sentinel :filter (lambda (_ text) (push text output))))
    (process-put process 'output (avispa--job-output job))
    (push process avispa--running)
    process))

(defun avispa--conclude (job process output messages append)
  "Save the OUTPUT of the PROCESS of JOB, and log its MESSAGES, with APPEND.
Return `done', `faulty' if the messages name a line, or `failed'."
  (let* ((succeeded (and (eq (process-status process) 'exit) (zerop (process-exit-status process))))
         (has-places (avispa--write-log (avispa--job-command job) (avispa--job-input job) messages append))
         (file (avispa--job-output job))
         (label (avispa--tool-property (avispa--job-tool job) :label)))
    (when (or has-places (not succeeded)) (display-buffer avispa--log-name))
    (when succeeded (avispa--replace-file file output))
    (cond ((not succeeded)
           (message "%s %s" label (if (eq (process-status process) 'signal) "was stopped" "failed")))
          ((eq (avispa--job-tool job) 'hlpsl2if)
           (message "Translated to %s%s" (file-name-nondirectory file) (if has-places ", with warnings" "")))
          (t (message "%s: %s%s" label (or (avispa--verdict file) "finished")
                      (if (avispa--outdated-p (avispa--job-protocol job) (avispa--job-input job))
                          ", but the model has changed since it was translated" ""))))
    (cond (succeeded 'done)
          ((and (eq (process-status process) 'exit) (string-match-p "^%% [A-Z][a-z]+ error: Line " messages)) 'faulty)
          (t 'failed))))

(defun avispa--run-and-wait (job &optional append)
  "Run JOB to its end, and return as `avispa--conclude' does with APPEND."
  (let* ((ending nil)
         (process (avispa--start job (lambda (&rest arguments) (setq ending arguments)))))
    (message "Running %s..." (avispa--tool-property (avispa--job-tool job) :label))
    (unwind-protect
        (while (not ending) (accept-process-output nil 0.02))
      (when (process-live-p process) (kill-process process)))
    (apply #'avispa--conclude job `(,@ending ,append))))

(defun avispa--run-in-background (jobs &optional append)
  "Run JOBS one after another, until one fails.  APPEND keeps the log."
  (avispa--start (car jobs)
                 (lambda (process output messages)
                   (when (and (eq (avispa--conclude (car jobs) process output messages append) 'done) (cdr jobs))
                     (avispa--run-in-background (cdr jobs) t)))))

(defun avispa--run-all (jobs &optional append)
  "Run JOBS until one fails, and return the last outcome.  APPEND keeps the log."
  (let ((outcome (avispa--run-and-wait (car jobs) append)))
    (if (and (eq outcome 'done) (cdr jobs)) (avispa--run-all (cdr jobs) t) outcome)))

(defun avispa--process (tools)
  "Run TOOLS in turn on the current protocol, and show what the last one made."
  (let* ((protocol (avispa--current-protocol))
         (jobs (mapcar (lambda (tool) (avispa--job-for protocol tool)) tools))
         (translates-only (equal tools '(hlpsl2if)))
         (input (find-buffer-visiting (avispa--job-input (car jobs)))))
    (when (and input (buffer-modified-p input))
      (with-current-buffer input (save-buffer)))
    (if (not (if translates-only avispa-synchronous-compilation avispa-synchronous-validation))
        (avispa--run-in-background jobs)
      (pcase (avispa--run-all jobs)
        ('faulty (avispa--go-to-first-error))
        ('done (when avispa-fetch-result (avispa--visit protocol (if translates-only 'if 'result) t)))))))

(defun avispa-process-file ()
  "Translate the current model, or have the current back-end analyse the IF."
  (interactive)
  (avispa--process (list (if (eq avispa--stage 'model) 'hlpsl2if avispa-backend))))

(defun avispa-verify ()
  "Translate the model, and then have the current back-end analyse it."
  (interactive)
  (avispa--process (list 'hlpsl2if avispa-backend)))

(defun avispa-stop ()
  "Stop the tools that run in the background.  Their files stay as they were."
  (interactive)
  (unless avispa--running (user-error "No tool is running"))
  (dolist (process avispa--running)
    (when (process-live-p process) (kill-process process))))

(provide 'avispa-process)
;;; avispa-process.el ends here
