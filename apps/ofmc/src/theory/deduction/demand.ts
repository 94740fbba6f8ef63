import { substitute, substituteAll, type Substitution, type Term } from '@avispa/terms';
import type { Guard } from './guards';

/** The term that a chain of destructors has reached on its way from a message to the goal. */
export interface Source {
  readonly term: Term;
  readonly isNormal: boolean;
  /** When the message was sent; 0 if the chain starts from a construction. */
  readonly sentAt: number;
  /** The premises of the chain so far. A shortest derivation does not arrive at one of them again. */
  readonly used: readonly Term[];
  readonly length: number;
}

export interface Need {
  readonly goal: Term;
  /** Whether this case is only for the instances that need no rewriting. Other cases cover the rest. */
  readonly isNormal: boolean;
  /** If present, the goal is to be extracted from this. */
  readonly source?: Source;
}

/** Giving a variable a shape with new variables in it is an expansion. Only these can go on for ever. */
export interface Lineage {
  readonly expansions: number;
  /** The demand that made the first of them. */
  readonly origin?: symbol;
}

export interface Demand extends Need {
  /** Shared by the cases that one goal goes through. */
  readonly id: symbol;
  /** The number of steps whose messages the intruder may use. */
  readonly time: number;
  /** The goals whose derivations this is a part of. */
  readonly above: readonly Term[];
  readonly lineage: Lineage;
}

/** One way to meet a demand. Its terms are yet to be instantiated. */
export interface Alternative {
  readonly substitution: Substitution;
  /** The same goal in a later stage. */
  readonly next?: Need;
  /** Normal forms that the derivation rests on. */
  readonly premises?: readonly Term[];
  readonly guards?: readonly Guard[];
}

export const NO_EXPANSIONS: Lineage = { expansions: 0 };

export const demandFor = (goal: Term, time: number, lineage = NO_EXPANSIONS): Demand => ({ id: Symbol(), goal, isNormal: false, time, above: [], lineage });

export function substituteDemand(demand: Demand, substitution: Substitution): Demand {
  const { goal, above, source } = demand;
  return {
    ...demand,
    goal: substitute(goal, substitution),
    above: substituteAll(above, substitution),
    source: source && { ...source, term: substitute(source.term, substitution), used: substituteAll(source.used, substitution) },
  };
}
