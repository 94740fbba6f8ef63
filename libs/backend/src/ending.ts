// The ways in which an analysis ends.
import type { Run } from '@avispa/replay';
import type { Preparation } from './backend';
import type { SearchOutcome } from './search';

export type Stop =
  | { readonly kind: 'timeOut'; readonly seconds: number }
  | { readonly kind: 'memoryOut'; readonly megabytes: number }
  /** The stack, a table or a string outgrew what the runtime allows. */
  | { readonly kind: 'overflow' }
  | { readonly kind: 'interrupted' };

export type Ending =
  | { readonly kind: 'attack'; readonly run: Run }
  | Extract<SearchOutcome, { kind: 'exhausted' }>
  | Extract<Preparation, { kind: 'unfit' }>
  /** The user asked for no search. */
  | { readonly kind: 'unsearched' }
  | Stop;
