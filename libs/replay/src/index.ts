export type * from './trace';
