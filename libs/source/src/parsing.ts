// Apart from the index, so that a program loads ANTLR only when it comes to parse.
export { runParser } from './run-parser';
export { hintForBinary, tokenize } from './tokenize';
