;;; avispa-main.el --- The state of all models in a folder  -*- lexical-binding: t -*-

;;; Code:

(require 'tabulated-list)
(require 'avispa-process)

(defun avispa--main-cell (protocol file text)
  "TEXT if FILE of PROTOCOL is up to date, and otherwise what it lacks."
  (cond ((not (file-exists-p file)) "-")
        ((avispa--outdated-p protocol file) (propertize "outdated" 'face 'shadow))
        (t (propertize text 'face (pcase text ("SAFE" 'success) ("UNSAFE" 'error) (_ 'default))))))

(defun avispa--main-entries ()
  "A row for each model in the buffer's folder."
  (mapcar (lambda (model)
            (let ((protocol (avispa--protocol-of model 'model)))
              (list model
                    (apply #'vector (avispa--protocol-name protocol)
                           (avispa--main-cell protocol (avispa--file protocol 'if) "yes")
                           (mapcar (lambda (backend)
                                     (let ((result (avispa--file protocol 'result backend)))
                                       (avispa--main-cell protocol result (or (avispa--verdict result) "no verdict"))))
                                   avispa--backends)))))
          (directory-files default-directory t "\\`[^.].*\\.hlpsl\\'")))

(defun avispa--main-model ()
  "The model on the current row."
  (or (tabulated-list-get-id) (user-error "There is no model on this line")))

(defun avispa--main-run (models tools)
  "Run TOOLS on each of MODELS, waiting for them, and renew the table."
  (save-some-buffers nil (lambda () (member buffer-file-name models)))
  (dolist (model models)
    (let ((protocol (avispa--protocol-of model 'model)))
      (avispa--run-all (mapcar (lambda (tool) (avispa--job-for protocol tool)) tools) (not (eq model (car models)))))
    (tabulated-list-print t)
    (redisplay)))

(defun avispa-main-visit ()
  "Open the model on this row."
  (interactive)
  (find-file (avispa--main-model)))

(defun avispa-main-translate ()
  "Translate the model on this row."
  (interactive)
  (avispa--main-run (list (avispa--main-model)) '(hlpsl2if)))

(defun avispa-main-verify ()
  "Translate the model on this row, and analyse it with the current back-end."
  (interactive)
  (avispa--main-run (list (avispa--main-model)) (list 'hlpsl2if avispa-backend)))

(defun avispa-main-verify-all ()
  "Translate every model, and analyse it with the current back-end."
  (interactive)
  (avispa--main-run (mapcar #'car (avispa--main-entries)) (list 'hlpsl2if avispa-backend)))

(defvar avispa-main-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "RET") #'avispa-main-visit)
    (define-key map "t" #'avispa-main-translate)
    (define-key map "v" #'avispa-main-verify)
    (define-key map "V" #'avispa-main-verify-all)
    map))

(define-derived-mode avispa-main-mode tabulated-list-mode "AVISPA main"
  "The models of a folder, with the verdict of each back-end.

\\{avispa-main-mode-map}"
  (setq tabulated-list-format
        (apply #'vector '("Model" 20 t) '("IF" 8 t)
               (mapcar (lambda (backend) (list (avispa--tool-property backend :label) 12 t)) avispa--backends)))
  (setq tabulated-list-entries #'avispa--main-entries)
  (tabulated-list-init-header))

(defun avispa-main ()
  "List the models of the HLPSL repository, or else of the current folder."
  (interactive)
  (let* ((here (if (and avispa--stage buffer-file-name) (avispa--protocol-folder (avispa--current-protocol)) default-directory))
         (folder (file-name-as-directory (expand-file-name (or avispa-protocols-hlpsl-repository-path ".") here))))
    (unless (file-directory-p folder) (user-error "There is no folder %s" folder))
    (pop-to-buffer-same-window "*avispa main*")
    (setq default-directory folder)
    (avispa-main-mode)
    (tabulated-list-print)))

(provide 'avispa-main)
;;; avispa-main.el ends here
