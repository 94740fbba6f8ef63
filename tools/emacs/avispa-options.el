;;; avispa-options.el --- The settings of the AVISPA mode  -*- lexical-binding: t -*-

;;; Commentary:

;; An option of a tool is declared once, with `avispa--define-option'.  That gives
;; its variable, its menu item and its words on the command line.

;;; Code:

(require 'cl-lib)

(defgroup avispa-project nil
  "Editing and verifying security protocols in HLPSL."
  :group 'languages :prefix "avispa-")

(defgroup avispa-tools nil "Where the tools and the files are, and how the tools are run." :group 'avispa-project)
(defgroup avispa-hlpsl2if nil "The translator." :group 'avispa-project)
(defgroup avispa-ofmc nil "The OFMC back-end." :group 'avispa-project)
(defgroup avispa-atse nil "The CL-AtSe back-end." :group 'avispa-project)
(defgroup avispa-satmc nil "The SATMC back-end." :group 'avispa-project)
(defgroup avispa-ta4sp nil "The TA4SP back-end." :group 'avispa-project)

(defcustom avispa-use-abbrev-mode t
  "Whether abbreviations such as b_r are on in a new HLPSL buffer."
  :type 'boolean :group 'avispa-project)

(defcustom avispa-indent-offset 2
  "The width of one level of indentation in HLPSL."
  :type 'integer :safe #'natnump :group 'avispa-project)

;;;; Places

(define-widget 'avispa-folder 'lazy
  "A folder, or nil for the default."
  :tag "Folder" :type '(choice (const :tag "Default" nil) directory))

(defun avispa--environment (name)
  "The value of the environment variable NAME, unless it is empty."
  (let ((value (getenv name)))
    (unless (equal value "") value)))

(defcustom avispa-tools-path (avispa--environment "AVISPA_BIN_DIR")
  "A folder with the executables, or an AVISPA package, to search first.
Then come the installation that holds this mode, $AVISPA_PACKAGE and PATH."
  :type 'avispa-folder :group 'avispa-tools)

(defcustom avispa-protocols-hlpsl-repository-path (avispa--environment "AVISPA_HLPSL_DIR")
  "The folder of the models, or nil for that of the current file."
  :type 'avispa-folder :group 'avispa-tools)

(defcustom avispa-protocols-if-repository-path (avispa--environment "AVISPA_IF_DIR")
  "The folder of the IF files, or nil for that of the model."
  :type 'avispa-folder :group 'avispa-tools)

(defcustom avispa-protocols-results-repository-path (avispa--environment "AVISPA_RESULTS_DIR")
  "The folder of the results, or nil for that of the model."
  :type 'avispa-folder :group 'avispa-tools)

;;;; Behaviour

(defcustom avispa-synchronous-compilation t
  "Whether Emacs waits for the translator."
  :type 'boolean :group 'avispa-tools)

(defcustom avispa-synchronous-validation t
  "Whether Emacs waits for a back-end.  Quitting stops the back-end."
  :type 'boolean :group 'avispa-tools)

(defcustom avispa-fetch-result t
  "Whether to go to the IF or the result when Emacs has waited for it."
  :type 'boolean :group 'avispa-tools)

(defcustom avispa-navigation-button-wrap nil
  "Whether the model follows the result, and the result precedes the model."
  :type 'boolean :group 'avispa-tools)

(defcustom avispa-language-server-program "hlpsl-lsp"
  "The executable that Eglot starts."
  :type 'string :group 'avispa-tools)

;;;; Tools

(defconst avispa--backends '(ofmc atse satmc ta4sp))

(defconst avispa--tools
  '((hlpsl2if :label "hlpsl2if" :folder "bin/translator")
    (ofmc :label "OFMC" :folder "bin/backends/ofmc" :typings ((yes) (no "-untyped")))
    (atse :label "CL-AtSe" :folder "bin/backends/cl" :typings ((yes) (no "-notype")))
    (satmc :label "SATMC" :folder "bin/backends/satmc_2.0" :typings ((yes "--ct=false") (strongly "--ct=true")))
    (ta4sp :label "TA4SP" :folder "bin/backends/TA4SP" :typings ((yes))))
  "Each tool's name, its folder in a package, and its words for each typing.")

(defun avispa--tool-property (tool property)
  "The PROPERTY of TOOL in `avispa--tools'."
  (plist-get (alist-get tool avispa--tools) property))

(defcustom avispa-backend 'ofmc
  "The back-end that analyses IF."
  :type `(choice ,@(mapcar (lambda (tool) `(const :tag ,(avispa--tool-property tool :label) ,tool)) avispa--backends))
  :safe (lambda (value) (memq value avispa--backends)) :group 'avispa-tools)

(cl-defstruct (avispa--option (:constructor avispa--make-option) (:copier nil))
  variable tool label kind default flag)

(defvar avispa--options nil
  "The options of all tools, in the order of the menu.")

(defun avispa--register-option (option)
  "Add OPTION to `avispa--options', in place of an earlier definition."
  (setq avispa--options
        (append (cl-remove (avispa--option-variable option) avispa--options :key #'avispa--option-variable)
                (list option))))

(defmacro avispa--define-option (variable tool kind default flag label)
  "Define VARIABLE as an option of TOOL, or of all if that is `tools'.
KIND is `switch', `number', `file' or a list of choices.  FLAG is passed
when the value is not DEFAULT, and but for a switch the value follows it.
LABEL describes the option."
  (declare (indent 5))
  `(progn
     (defcustom ,variable ',default ,(concat label ".")
       :group ',(intern (format "avispa-%s" tool))
       :type ',(pcase kind
                 ('switch 'boolean)
                 ('number '(choice (const :tag "Default" nil) integer))
                 ('file '(choice (const :tag "None" nil) file))
                 (_ `(choice ,@(mapcar (lambda (choice) `(const ,choice)) kind))))
       :safe ,(pcase kind
                ('switch '#'booleanp)
                ('number '(lambda (value) (or (null value) (integerp value))))
                ('file '#'null)
                (_ `(lambda (value) (memq value ',kind)))))
     (avispa--register-option
      (avispa--make-option :variable ',variable :tool ',tool :label ,label :kind ',kind :default ',default :flag ,flag))))

(defmacro avispa--define-program (tool program)
  "Define the variables that name the PROGRAM of TOOL and its further arguments."
  (let ((group (intern (format "avispa-%s" tool))))
    `(progn
       (defcustom ,(intern (format "%s-program" group)) ,program
         "The executable: a name to search for, or an absolute file name."
         :type 'string :group ',group)
       (defcustom ,(intern (format "%s-arguments" group)) nil
         "Further arguments, each passed as one word."
         :type '(repeat string) :risky t :group ',group))))

(avispa--define-option avispa-typed-model tools (yes no strongly) yes nil "Typed model")
(avispa--define-option avispa-verbose tools switch t nil "Verbose: show the translator's warnings")
(avispa--define-option avispa-timeout tools number nil "--timeout" "Seconds after which a back-end gives up")

(avispa--define-program hlpsl2if "hlpsl2if")

(avispa--define-program ofmc "ofmc")
(avispa--define-option avispa-ofmc-depth ofmc number nil "-d" "Most steps in a run")
(avispa--define-option avispa-ofmc-sessco ofmc switch nil "-sessco" "Session compilation")
(avispa--define-option avispa-ofmc-theory ofmc file nil "-theory" "Theory file")

(avispa--define-program atse "cl-atse")
(avispa--define-option avispa-atse-max atse number nil "-nb" "Most repetitions of a transition")
(avispa--define-option avispa-atse-shortest atse switch nil "-short" "Find a shortest attack")
(avispa--define-option avispa-atse-simplify atse switch t "-ns" "Simplify the roles")
(avispa--define-option avispa-atse-light atse switch nil "-light" "Pairing is never associative")
(avispa--define-option avispa-atse-verbose atse switch nil "-v" "Show the interpreted specification")

(avispa--define-program satmc "satmc")
(avispa--define-option avispa-satmc-max satmc number nil "--max" "Most steps in a run")
(avispa--define-option avispa-satmc-encoding satmc (linear gp-bca gp-efa) gp-efa "--encoding" "Encoding")
(avispa--define-option avispa-satmc-mutex satmc (0 1 2) 0 "--mutex" "Mutex level")
(avispa--define-option avispa-satmc-step-compression satmc switch t "--sc=false" "Step compression")
(avispa--define-option avispa-satmc-optimised-intruder satmc switch nil "--oi=true" "Optimised intruder")
(avispa--define-option avispa-satmc-executability satmc switch nil "--check_only_executability=true" "Only tell which rules can fire")

(avispa--define-program ta4sp "ta4spv2")
(avispa--define-option avispa-ta4sp-level ta4sp number nil "--level" "Rounds in which to look for an attack")
(avispa--define-option avispa-ta4sp-two-agents-only ta4sp switch nil "--2AgentsOnly" "Two agents only")
(avispa--define-option avispa-ta4sp-coarser-abstractions ta4sp switch nil "--CoarserAbstractions" "Coarser abstractions")

(defun avispa--options-of (tool)
  "The options that were defined for TOOL."
  (cl-remove-if-not (lambda (option) (eq (avispa--option-tool option) tool)) avispa--options))

(provide 'avispa-options)
;;; avispa-options.el ends here
