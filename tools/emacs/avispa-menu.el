;;; avispa-menu.el --- The keys and the menu of the AVISPA mode  -*- lexical-binding: t -*-

;;; Code:

(require 'easymenu)
(require 'avispa-macros)
(require 'avispa-main)

(defun avispa-select-backend (backend)
  "Analyse with BACKEND for the rest of the session."
  (interactive (list (intern (completing-read "Back-end: " avispa--backends nil t nil nil (symbol-name avispa-backend)))))
  (setq avispa-backend backend)
  (force-mode-line-update t)
  (message "The back-end is %s" (avispa--tool-property backend :label)))

(defun avispa--backend-command (backend)
  "Define a command that selects BACKEND, and return its name."
  (let ((name (intern (format "avispa-use-%s" backend))))
    (defalias name (lambda () (interactive) (avispa-select-backend backend))
      (format "Analyse with %s." (avispa--tool-property backend :label)))
    name))

(defun avispa-customize ()
  "Customize the group `avispa-tools'."
  (interactive)
  (customize-group 'avispa-tools))

(defun avispa-help ()
  "Describe the AVISPA mode and its keys."
  (interactive)
  (describe-function 'hlpsl-mode))

(defvar avispa-backend-map
  (let ((map (make-sparse-keymap)))
    (pcase-dolist (`(,key . ,backend) '(("o" . ofmc) ("a" . atse) ("c" . atse) ("s" . satmc) ("t" . ta4sp)))
      (define-key map key (avispa--backend-command backend)))
    map))

(defvar avispa-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-a") #'abbrev-mode)
    (define-key map (kbd "C-c C-c") #'avispa-process-file)
    (define-key map (kbd "C-c C-v") #'avispa-verify)
    (define-key map (kbd "C-c C-k") #'avispa-stop)
    (define-key map (kbd "C-c C-n") #'avispa-next-file)
    (define-key map (kbd "C-c C-p") #'avispa-previous-file)
    (define-key map (kbd "C-c C-u") #'avispa-update)
    (define-key map (kbd "C-c C-l") #'avispa-main)
    (define-key map (kbd "C-c C-m") #'avispa-apply-macros)
    (define-key map (kbd "C-c b") avispa-backend-map)
    map))

(define-key avispa-main-mode-map (kbd "C-c b") avispa-backend-map)

(defun avispa--read-option (label kind)
  "Ask for the option with LABEL and KIND.  An empty answer is nil."
  (let* ((prompt (concat label " (empty for the default): "))
         (answer (if (eq kind 'file) (read-file-name prompt nil "") (read-string prompt))))
    (cond ((equal answer "") nil)
          ((eq kind 'file) (expand-file-name answer))
          ((string-match-p "\\`-?[0-9]+\\'" answer) (string-to-number answer))
          (t (user-error "%s is no whole number" answer)))))

(defun avispa--option-item (option)
  "The menu item that sets OPTION."
  (let ((variable (avispa--option-variable option))
        (label (avispa--option-label option))
        (kind (avispa--option-kind option)))
    (pcase kind
      ('switch `[,label (setq ,variable (not ,variable)) :style toggle :selected ,variable])
      ((pred consp)
       (cons label (mapcar (lambda (choice)
                             `[,(format "%s" choice) (setq ,variable ',choice) :style radio :selected (eq ,variable ',choice)])
                           kind)))
      (_ `[,label (setq ,variable (avispa--read-option ,label ',kind))
                  :label (format "%s: %s..." ,label (or ,variable "default"))]))))

(easy-menu-define avispa-menu avispa-mode-map "The AVISPA menu."
  `("AVISPA"
    ["Process file" avispa-process-file]
    ["Translate and analyse" avispa-verify]
    ["Stop" avispa-stop :active avispa--running]
    ["Expand macros" avispa-apply-macros :active (eq avispa--stage 'model)]
    "--"
    ["<< Previous file" avispa-previous-file]
    [">> Next file" avispa-next-file]
    ["Update" avispa-update]
    ["Main" avispa-main]
    "--"
    ("Backends"
     ,@(mapcar (lambda (backend)
                 `[,(avispa--tool-property backend :label) ,(avispa--backend-command backend)
                   :style radio :selected (eq avispa-backend ',backend)])
               avispa--backends))
    ("Options"
     ,@(mapcar #'avispa--option-item (avispa--options-of 'tools))
     ("More Options"
      ,@(mapcar (lambda (backend)
                  (cons (avispa--tool-property backend :label) (mapcar #'avispa--option-item (avispa--options-of backend))))
                avispa--backends)))
    ["Customize" avispa-customize]
    ["Help" avispa-help]))

(provide 'avispa-menu)
;;; avispa-menu.el ends here
