export { printIf } from './print';
export { printIfTerm, printIfType } from './print-terms';
export type * from './problem';
export type * from './syntax';
