// Theory files, which give operators their algebraic laws (`ofmc -theory`).
//
// The parts of a block may come in any order, and may be empty.
grammar Theory;

file: block+ EOF;

block: 'Theory' (VARIABLE | NAME) ':' part*;

part
    : 'Signature' ':' (operators += operator (',' operators += operator)*)?
    | 'Cancellation' ':' cancellations += cancellation*
    | 'Topdec' ':' topdecs += topdec*
    | 'Analysis' ':' decanas += decana*
    ;

operator: name = NAME '/' arity = NUMBER;

cancellation: left = term '=' right = term;

topdec: 'topdec' '(' name = NAME ',' pattern = term ')' '=' arrangement+;

arrangement
    : list                                                          # argumentList
    | 'if' subject = VARIABLE '==' pattern = term '{' arrangement+ '}' # condition
    ;

decana: 'decana' '(' pattern = term ')' ('|' subject = VARIABLE '/=' excluded = term)? '=' opening+;

opening: needed = list '->' learnt = list;

list: '[' (items += term (',' items += term)*)? ']';

term: name = NAME ('(' args += term (',' args += term)* ')')? | name = (VARIABLE | NUMBER);

NAME: [a-z] [A-Za-z0-9_]*;
VARIABLE: [A-Z] [A-Za-z0-9_]*;
NUMBER: [0-9]+;

COMMENT: '%' ~[\r\n]* -> skip;
SPACE: [ \t\r\n\f]+ -> skip;
