;;; avispa-syntax.el --- Highlighting of HLPSL, IF and results  -*- lexical-binding: t -*-

;;; Code:

(defvar avispa-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (sign (string-to-list "'\"\\/<>=|&*+-~$"))
      (modify-syntax-entry sign "." table))
    (modify-syntax-entry ?_ "_" table)
    (modify-syntax-entry ?% "<" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst avispa--propertize-syntax (syntax-propertize-rules ("}[ \t]*\\(_\\)" (1 ".")))
  "In {M}_K, the underscore is no part of the key's name.")

(defconst avispa--types
  (regexp-opt '("agent" "bool" "channel" "dy" "fact" "function" "hash" "hash_func" "message" "nat" "ota" "protocol_id"
                "public_key" "set" "symmetric_key" "text")
              'symbols))

(defconst avispa--shared-builtins '("exp" "iknows" "inv" "not" "request" "secret" "start" "witness" "wrequest" "xor"))

(defconst avispa--variable-rule '("\\_<[A-Z][A-Za-z0-9_]*'?" . font-lock-variable-name-face))

(defconst avispa--hlpsl-highlighting
  `(("^[ \t]*%+[ \t]*\\(macro[ \t]+[A-Za-z0-9_]+\\)[ \t]*:.*|->" 1 font-lock-preprocessor-face t)
    (,(concat "^%%[ \t]*"
              (regexp-opt '("PROTOCOL" "VARIANT" "PURPOSE" "REFERENCE" "MODELER" "ALICE_BOB" "LIMITATIONS" "PROBLEMS"
                            "CLASSIFICATION" "ATTACKS" "NOTES" "HLPSL")
                          t)
              ":")
     1 font-lock-doc-face t)
    ("^[ \t]*role[ \t]+\\([a-z][A-Za-z0-9_]*\\)" 1 font-lock-function-name-face)
    (,(regexp-opt '("accept" "authentication_on" "composition" "const" "end" "goal" "init" "intruder_knowledge" "local" "owns"
                    "played_by" "role" "secrecy_of" "transition" "weak_authentication_on")
                  'symbols)
     . font-lock-keyword-face)
    ("\\_<def[ \t]*=\\|\\(?:=\\|--\\)|>" . font-lock-keyword-face)
    (,avispa--types . font-lock-type-face)
    (,(regexp-opt `("cons" "delete" "in" "new" ,@avispa--shared-builtins) 'symbols) . font-lock-builtin-face)
    ,avispa--variable-rule))

(defconst avispa--if-heads (regexp-opt '("attack_state" "initial_state" "property" "section" "step") 'symbols))

(defconst avispa--if-highlighting
  `((,(concat "^[ \t]*" avispa--if-heads "[ \t]+\\([A-Za-z0-9_]+\\)") (1 font-lock-keyword-face) (2 font-lock-function-name-face))
    ("=\\[[ \t]*exists\\_>\\|\\]?=>" . font-lock-keyword-face)
    (,avispa--types . font-lock-type-face)
    (,(regexp-opt `("apply" "contains" "crypt" "equal" "leq" "pair" "scrypt" ,@avispa--shared-builtins) 'symbols) . font-lock-builtin-face)
    ,avispa--variable-rule))

(defconst avispa--result-headings
  (regexp-opt '("SUMMARY" "DETAILS" "PROTOCOL" "GOAL" "BACKEND" "COMMENTS" "STATISTICS" "ATTACK TRACE") t))

(defconst avispa--result-highlighting
  `((,(concat "^" avispa--result-headings "[ \t]*$") . font-lock-keyword-face)
    ("^[ \t]+\\(UNSAFE\\|ATTACK_FOUND\\)[ \t]*$" 1 'error)
    ("^[ \t]+\\(SAFE\\)[ \t]*$" 1 'success)
    ("^[ \t]+\\(INCONCLUSIVE\\|NOT_SUPPORTED\\|TIME_OUT\\|MEMORY_OUT\\|INTERRUPTED\\)[ \t]*$" 1 'warning)
    ("^[ \t]*\\(\\(?:i\\|([^)\n]*)\\)[ \t]*->[ \t]*\\(?:i\\|([^)\n]*)\\)\\)" 1 font-lock-function-name-face)))

(provide 'avispa-syntax)
;;; avispa-syntax.el ends here
