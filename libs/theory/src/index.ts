export { lawsOf } from './laws';
export { readTheory, type TheoryDefinition } from './read-theory';
export { arityMessage, isPreludeOperator } from './signature';
