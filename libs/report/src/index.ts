export { attackToJson, noticeToJson, printJson, resultToJson, transitionToJson } from './json';
export { isBulky } from './json-terms';
export type * from './json-types';
export { noticeOf, type Notice } from './notice';
export { commentsOf, oneLine, printActor, printLines, printOutputFormat, printSection, withoutAlarms, type Spelling } from './output-format';
export { HLPSL_NOTATION, printInFull, printTerm, type Notation } from './print-term';
export * from './result';
export type * from './review-types';
export { digestOf, isIntact, searchDigest } from './seal';
