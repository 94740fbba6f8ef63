export { type Inference, Knowledge } from './knowledge';
export { replay } from './replay';
export type * from './run';
export type * from './trace';
