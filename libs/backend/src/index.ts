export type * from './search';
