;;; macros-test.el --- Expanding macros  -*- lexical-binding: t -*-

(require 'test-support)

(defun avispa-test-expanded (definitions use)
  "What becomes of USE below the macro DEFINITIONS."
  (avispa-test-in hlpsl-mode (concat definitions "\n" use)
    (avispa-test-press "C-c C-m")
    (string-remove-prefix (concat definitions "\n") (buffer-string))))

(ert-deftest a-macro-is-expanded-in-the-code-below-it ()
  (should (equal (avispa-test-expanded "mac(A,B)\n% macro mac: key body |-> h(key.h(body.key)) % why" "mac(K', {a,b}) /\\ xmac(K,M) Mac % mac(K,M)")
                 "h(K'.h({a,b}.K')) /\\ xmac(K,M) Mac % mac(K,M)")))

(ert-deftest parameters-are-replaced-all-at-once-and-only-in-their-own-macro ()
  (should (equal (avispa-test-expanded "%macro swap: a b |-> b.a.ab" "swap(b,a)") "a.b.ab"))
  (should (equal (avispa-test-expanded "%macro in1: x |-> f(x,y)\n%macro out: y |-> in1(y)" "out(N)") "f(N,y)")))

(ert-deftest macros-nest-and-may-lack-parameters ()
  (should (equal (avispa-test-expanded "%macro two: x |-> one(one(x))\n%macro one: x |-> h(x.tag)\n%macro tag: |-> t" "two(two(N)) tag()")
                 "h(h(h(h(N.t).t).t).t) t")))

(ert-deftest a-compound-key-gets-brackets ()
  (should (equal (avispa-test-expanded "%macro enc: m k |-> {m}_k\n%macro both: |-> A.B" "enc(A.B, K.L) enc(M, h(K.L)) {M}_both")
                 "{A.B}_(K.L) {M}_h(K.L) {M}_(A.B)")))

(ert-deftest a-comment-within-a-use-swallows-no-code ()
  (should (equal (avispa-test-expanded "%macro f: x y |-> g(x.y)" "f(A % a, (\n, B)") "g(A % a, (\n.B)")))

(ert-deftest a-faulty-use-is-named-with-its-line-and-changes-nothing ()
  (pcase-dolist (`(,use . ,reason) `(("f(A,B)" . "f takes 1 arguments, not 2") ("f(A" . "The bracket after f is not closed")
                                     ("f" . "f needs arguments in brackets") ("loop" . "loop is defined by itself")
                                     ("%macro g: x x |-> x" . "The parameters of g must be different names")
                                     (,(concat (apply #'concat (make-list 30 "f(")) "A" (make-string 30 ?\))) . "The expansion is too large")))
    (let ((text (concat "%macro f: x |-> x.x\n%macro loop: |-> h(loop)\nf(\nA)\n" use)))
      (avispa-test-in hlpsl-mode text
        (should (equal (cadr (should-error (avispa-apply-macros) :type 'user-error)) (concat "Line 5: " reason)))
        (should (equal (buffer-string) text))
        (should (= (line-number-at-pos) 5))))))
