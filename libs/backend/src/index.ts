export type * from './backend';
export * from './bad-input';
export { STANDARD_INPUT } from './batch';
export * from './command-line';
export { forwardInterrupts, lifeline } from './lifeline';
export * from './reply';
export { runBackend } from './run-backend';
export type * from './search';
export * from './shared-options';
