// The Intermediate Format (manual 3.1.2): specifications and the prelude.
//
// One token decides every choice, so the generated parser never simulates the grammar at run time.
// Beyond the manual, sections may be absent or in any order, and lists of variables and facts may be empty.
grammar If;

file: section+ EOF;

section
    : TYPE_SYMBOLS (NAME (',' NAME)*)?  # typeSymbolsSection
    | SIGNATURE signatureEntry*         # signatureSection
    | TYPES typeDeclaration*            # typesSection
    | EQUATIONS equation*               # equationsSection
    | INITS initialState*               # initsSection
    | RULES step*                       # rulesSection
    | PROPERTIES property*              # propertiesSection
    | ATTACK_STATES attackState*        # attackStatesSection
    | INTRUDER step*                    # intruderSection
    ;

signatureEntry: name = NAME ('>' subtype = NAME | ':' parameters += typeTerm ('*' parameters += typeTerm)* '->' result = typeTerm);

typeDeclaration: names += (NAME | VARIABLE | NUMBER) (',' names += (NAME | VARIABLE | NUMBER))* ':' typeTerm;

typeTerm
    : name = NAME ('(' args += typeTerm (',' args += typeTerm)* ')')?
    | '{' members += (NAME | NUMBER) (',' members += (NAME | NUMBER))* '}'
    ;

equation: left = term '=' right = term;

initialState: 'initial_state' name = NAME ':=' facts;

step: 'step' name = NAME '(' listed = variables ')' ':=' pattern (EXISTS fresh = variables ']')? '=>' facts;

property: 'property' name = NAME '(' variables ')' ':=' '[]' formula;

attackState: 'attack_state' name = NAME '(' variables ')' ':=' pattern;

variables: (names += VARIABLE (',' names += VARIABLE)*)?;

// A condition has the shape of a fact: not(..), equal(..,..) or leq(..,..). Without facts, the first needs no `&`.
pattern: facts ('&' conditions += fact)*;

facts: (items += fact ('.' items += fact)*)?;

fact: name = NAME ('(' args += term (',' args += term)* ')')?;

term: name = NAME ('(' args += term (',' args += term)* ')')? | name = (VARIABLE | NUMBER);

formula: disjunction ('=>' formula)?;

disjunction: conjunction ('\\/' conjunction)*;

conjunction: operand ('/\\' operand)*;

operand: fact | operator = ('~' | '<->' | '(-)' | '[-]') operand | '(' formula ')';

// A heading is one token, so that words such as `types` and `exists` remain usable as constants.
TYPE_SYMBOLS: 'section' GAP+ 'typeSymbols' GAP* ':';
SIGNATURE: 'section' GAP+ 'signature' GAP* ':';
TYPES: 'section' GAP+ 'types' GAP* ':';
EQUATIONS: 'section' GAP+ 'equations' GAP* ':';
INITS: 'section' GAP+ 'inits' GAP* ':';
RULES: 'section' GAP+ 'rules' GAP* ':';
PROPERTIES: 'section' GAP+ 'properties' GAP* ':';
ATTACK_STATES: 'section' GAP+ 'attack_states' GAP* ':';
INTRUDER: 'section' GAP+ 'intruder' GAP* ':';
// No rule takes it; it lets a misspelt heading be quoted whole.
UNKNOWN_SECTION: 'section' GAP+ [A-Za-z0-9_]+ GAP* ':';

EXISTS: '=[' GAP* 'exists';

NAME: [a-z] [A-Za-z0-9_]*;
VARIABLE: [A-Z] [A-Za-z0-9_]*;
NUMBER: [0-9]+;

COMMENT: '%' ~[\r\n]* -> skip;
SPACE: GAP+ -> skip;

fragment GAP: [ \t\r\n\f];
