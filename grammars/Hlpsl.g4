// HLPSL, as in section 2.1.1 of the AVISPA 1.1 manual, with the older spellings that SPAN users have.
//
// Outside temporal formulas every decision takes one token of lookahead, so the generated parser needs no
// prediction. The price is a grammar that is wider than the language: libs/hlpsl narrows it while building the
// syntax tree (which clause may stand where, which names are types), where it can also say what is wrong.
grammar Hlpsl;

specification : role+ ending ;

ending : goalSection? roleCall ignoredText EOF ;

// AVISPA stops reading after the call of the main role.
ignoredText : (~EOF)* ;

// Where parsing starts again after a fault, to find further ones.
restFromTransition : transition+ END ROLE role* ending ;

// Roles

role
    : ROLE CONSTANT LPAREN variableDeclarations? RPAREN (PLAYED_BY VARIABLE)? DEF
      roleSection* (transitionSection | compositionSection) END ROLE
    ;

roleSection : localSection | ownsSection | constSection | initSection | acceptSection | knowledgeSection ;

localSection : LOCAL variableDeclarations ;

ownsSection : OWNS VARIABLE (COMMA VARIABLE)* ;

constSection : CONST constantDeclaration (COMMA constantDeclaration)* ;

initSection : INIT conjunction ;

acceptSection : ACCEPT conjunction ;

knowledgeSection : INTRUDER_KNOWLEDGE EQUALS LBRACE expressions? RBRACE ;

variableDeclarations : variableDeclaration (COMMA variableDeclaration)* ;

variableDeclaration : VARIABLE (COMMA VARIABLE)* COLON type ;

constantDeclaration : CONSTANT (COMMA CONSTANT)* COLON type ;

// Types

type : subtype (MAPS_TO type)? ;

// `set` applies to all that stands before it: `agent.text set` is a set of pairs.
subtype : typeAtom (DOT typeAtom | SET)* ;

typeAtom
    : name=(CONSTANT | INV | NUMBER) (LPAREN type RPAREN)?    // agent, channel(dy), hash(text), text (fresh)
    | LPAREN type RPAREN
    | LBRACE type (COMMA type)* RBRACE (UNDERSCORE typeAtom)? // an enumeration, or with a key an encryption
    ;

// Transitions

transitionSection : TRANSITION transition* ;

transition : label=(CONSTANT | NUMBER) DOT conjunction arrow=(REACTS | ACTS) conjunction ;

conjunction : clause (AND clause)* ;

clause
    : NOT LPAREN clause RPAREN
    | IN LPAREN expression COMMA expression RPAREN
    | expression (operator=(EQUALS | DIFFERS | AT_MOST | ASSIGN) expression)?
    ;

// Expressions

expressions : expression (COMMA expression)* ;

expression : operand (DOT operand)* ;

operand
    : primary
    | LBRACE expressions? RBRACE (UNDERSCORE primary)?        // a set, or with a key an encryption
    ;

primary
    : VARIABLE PRIME? (LPAREN expressions? RPAREN)?
    | CONSTANT (LPAREN expressions? RPAREN)?
    | NUMBER
    | START
    | NEW LPAREN RPAREN
    | INV LPAREN expression RPAREN
    | (CONS | DELETE) LPAREN expression COMMA expression RPAREN
    | LPAREN clause RPAREN
    ;

// Composition

compositionSection : COMPOSITION composition? ;

composition : component ((AND | SEMICOLON) component)* ;

component
    : roleCall
    | LPAREN composition RPAREN
    | AND UNDERSCORE LBRACE IN LPAREN expression COMMA expression RPAREN RBRACE component
    ;

roleCall : CONSTANT LPAREN expressions? RPAREN ;

// Goals

goalSection : GOAL goal* END GOAL ;

goal
    : macro=(SECRECY_OF | AUTHENTICATION_ON | WEAK_AUTHENTICATION_ON) CONSTANT (COMMA CONSTANT)*
    | ALWAYS unaryFormula
    ;

// As in AVISPA, disjunction binds more tightly than conjunction.
formula : conjunctiveFormula (IMPLIES formula)? ;

conjunctiveFormula : disjunctiveFormula (AND disjunctiveFormula)* ;

disjunctiveFormula : unaryFormula (OR unaryFormula)* ;

unaryFormula
    : operator=(TILDE | ONCE | PREVIOUSLY | HISTORICALLY) unaryFormula
    | LPAREN formula RPAREN
    | clause
    ;

// Tokens

ACCEPT : 'accept' ;
AUTHENTICATION_ON : 'authentication_on' ;
COMPOSITION : 'composition' ;
CONS : 'cons' ;
CONST : 'const' ;
DEF : 'def' [ \t]* '=' ;
DELETE : 'delete' ;
END : 'end' ;
GOAL : 'goal' ;
IN : 'in' ;
INIT : 'init' ;
INTRUDER_KNOWLEDGE : 'intruder_knowledge' ;
INV : 'inv' ;
LOCAL : 'local' ;
NEW : 'new' ;
NOT : 'not' ;
OWNS : 'owns' ;
PLAYED_BY : 'played_by' ;
ROLE : 'role' ;
SECRECY_OF : 'secrecy_of' ;
SET : 'set' ;
START : 'start' ;
TRANSITION : 'transition' ;
WEAK_AUTHENTICATION_ON : 'weak_authentication_on' ;

REACTS : '=|>' ;
ACTS : '--|>' ;
ASSIGN : ':=' ;
EQUALS : '=' ;
DIFFERS : '/=' ;
AT_MOST : '<=' ;
AND : '/\\' ;
OR : '\\/' ;
IMPLIES : '=>' ;
TILDE : '~' ;
ALWAYS : '[]' ;
ONCE : '<->' ;
PREVIOUSLY : '(-)' ;
HISTORICALLY : '[-]' ;
MAPS_TO : '->' ;
LPAREN : '(' ;
RPAREN : ')' ;
LBRACE : '{' ;
RBRACE : '}' ;
COMMA : ',' ;
COLON : ':' ;
SEMICOLON : ';' ;
DOT : '.' ;
PRIME : '\'' ;
UNDERSCORE : '_' ;

VARIABLE : [A-Z] [A-Za-z0-9_]* ;
CONSTANT : [a-z] [A-Za-z0-9_]* ;
NUMBER : [0-9]+ ;

COMMENT : '%' ~[\r\n]* -> skip ;
SPACE : [ \t\r\n\f]+ -> skip ;

// Left to the parser, which knows whether the text is still being read.
UNKNOWN : . ;
