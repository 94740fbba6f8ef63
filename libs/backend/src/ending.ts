// The ways in which an analysis ends.
import type { Preparation } from './backend';
import type { Confirmed } from './referee';
import type { Approximation, Exhausted } from './search';

export type Stop =
  | { readonly kind: 'timeOut'; readonly seconds: number }
  | { readonly kind: 'memoryOut'; readonly megabytes: number }
  /** The system's limit on addresses, which `ulimit -v` sets. */
  | { readonly kind: 'addressesOut'; readonly megabytes: number }
  /** The stack, a table or a string outgrew what the runtime allows. */
  | { readonly kind: 'overflow' }
  | { readonly kind: 'interrupted' };

export type Ending =
  | { readonly kind: 'attack'; readonly attacks: readonly Confirmed[] }
  | (Approximation & { readonly attacks: readonly Confirmed[] })
  | Exhausted
  | Extract<Preparation, { kind: 'unfit' }>
  /** The user asked for no search. */
  | { readonly kind: 'unsearched' }
  | Stop;
