export { buildProblem, type ProblemOutcome } from './build-problem';
export { parseIf } from './parse';
export { printIf } from './print';
export { printIfTerm, printIfType } from './print-terms';
export type * from './problem';
export { readProblem } from './read-problem';
export { OPERATOR_ARITY } from './symbols';
export type * from './syntax';
export { withUserSymbols, withZero } from './user-symbols';
