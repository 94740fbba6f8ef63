export { withoutPrime } from './advice';
export { checkHlpsl, type CheckedHlpsl } from './checks/check';
export { changedBy, controlFlowOf } from './checks/control-flow';
export { carriesMessage, messagesIn } from './checks/messages';
export { checkStoredResults } from './checks/values';
export { EVENTS, observedBy, observes } from './events';
export { DIAGNOSTIC_CODES, finding, reportInto, type Advice, type DiagnosticCode, type Report } from './findings';
export { byName, groupBy } from './grouping';
export { ALGEBRAIC_OPERATORS, isNumber, isTruthValue, type Model, type Scope } from './model';
export { TYPE_KEYWORDS } from './parsing/build-type';
export { lexHlpsl, parseType, type Lexeme, type LexemeKind } from './parsing/fragments';
export { parseHlpsl, type ParsedHlpsl } from './parsing/parse';
export type * from './syntax';
export { applyingOf, typeOf } from './type-of';
export {
  atomic, encryptionUnder, functionTypeOf, isAsymmetricKey, isAtomic, sameType, showType, type AtomicTypeName, type Type,
} from './types';
export * from './walk';
