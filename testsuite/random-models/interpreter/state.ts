import type { Bag, Value } from './values';

/** What one role instance holds. */
export interface Local {
  readonly id: number;
  /** The variables that a transition may read, and the rounds of those transitions that make something new. */
  readonly variables: ReadonlyMap<string, Value>;
  /** It stores a value of the wrong type, and so takes no further step. */
  readonly isStopped: boolean;
}

/** What all instances and the intruder share. */
export interface World {
  /** Members of sets, events, and the model's own facts. `once(F)` records that the fact F was stated. */
  readonly facts: Bag;
  /** What the intruder has, taken apart. */
  readonly known: Bag;
  /** The fresh and invented atoms so far. */
  readonly made: Bag;
}

export interface State {
  readonly locals: readonly Local[];
  readonly world: World;
}

export interface Limits {
  readonly states: number;
  /** How many values of each type the intruder may invent. */
  readonly inventions: number;
  /** How often an instance may take a transition that makes a fresh value or a set. */
  readonly rounds: number;
}
