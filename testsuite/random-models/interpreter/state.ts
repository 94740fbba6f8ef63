import type { Plan } from './plan';
import type { Bag, Value } from './values';

/** What one role instance holds. */
export interface Local {
  readonly id: number;
  /** Only those that some transition reads. */
  readonly variables: ReadonlyMap<string, Value>;
  /** How often it has taken each transition that makes something new. */
  readonly rounds: ReadonlyMap<Plan, number>;
  /** It stores a value of the wrong type, and so takes no further step. */
  readonly isStopped: boolean;
}

/** What all instances and the intruder share. */
export interface World {
  /** Members of sets, events, and the model's own facts. `once(F)` records that the fact F was stated. */
  readonly facts: Bag;
  /** What the intruder has, taken apart. */
  readonly known: Bag;
  /** The fresh values, invented values and sets that the run has made. */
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
