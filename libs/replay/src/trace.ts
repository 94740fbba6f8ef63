import type { Term } from '@avispa/terms';

/** Ground values by variable name, for every variable that a pattern binds and every fresh one. */
export type Bindings = ReadonlyMap<string, Term>;

export interface TraceStep {
  readonly rule: string;
  readonly bindings: Bindings;
}

/**
 * A run that a search claims to be an attack. Constants of origin `fresh` are made by the run's rules;
 * the intruder has those of origin `invented` from the start, but not their inverses.
 */
export interface Trace {
  readonly initialState: string;
  readonly steps: readonly TraceStep[];
  readonly attackState: string;
  readonly bindings: Bindings;
}
