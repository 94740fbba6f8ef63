import type { AttackState, Fact, Rule } from '@avispa/if';
import type { Term } from '@avispa/terms';
import type { Bindings } from './trace';

/** A role instance: the first and the last argument of its state fact. */
export interface Actor {
  readonly agent: Term;
  readonly instance: Term;
}

export interface RunStep {
  readonly rule: Rule;
  /** Absent if the rule has no state fact. */
  readonly actor?: Actor;
  /** Only the values that the rule uses. */
  readonly bindings: Bindings;
  readonly received: readonly Term[];
  readonly sent: readonly Term[];
}

/** A trace that has been replayed. */
export interface Run {
  readonly initialState: string;
  readonly steps: readonly RunStep[];
  readonly attackState: AttackState;
  readonly bindings: Bindings;
  /** The messages that the attack state asks of the intruder. */
  readonly leaked: readonly Term[];
  /** The final state, oldest fact first. */
  readonly facts: readonly Fact[];
}

export type ReplayOutcome = { readonly kind: 'replayed'; readonly run: Run } | { readonly kind: 'refused'; readonly reason: string };
