// The states of the automaton, and the symbols that take the place of inv and exp in it.
import type { Rule } from '@avispa/if';
import { basicType, constant, type Term } from '@avispa/terms';
import type { Branch as AnyBranch, Intersector, Language, Transition as AnyTransition } from '../automaton';

/** What the intruder knows. */
export const KNOWN = 'known';
/** The facts of all reachable states. */
export const FACTS = 'facts';
/** The facts that some step removes, as far as a negative condition asks for them. */
export const REMOVED = 'removed';
/** Exponents that powers ignore although the intruder may not know them. */
export const ERASED = 'erased';

/** Free symbols, which `algebra.ts` keeps in normal form. */
export const INVERSE = 'inv#';
export const POWER = 'exp#';

export const INTRUDER: Term = constant('i', basicType('agent'));

export const isStateFact = (fact: Term): boolean => fact.kind === 'application' && fact.symbol.startsWith('state_');

/** One object for all that one firing of a rule adds. */
export interface Step {
  readonly kind: 'step';
  readonly rule: Rule;
  /** The state fact that it starts from. */
  readonly actor?: Term;
  readonly received: readonly Term[];
  readonly sent: readonly Term[];
  readonly premises: readonly Transition[];
}

export type Cause =
  | { readonly kind: 'given' }
  | { readonly kind: 'start'; readonly initialState: string }
  | Step
  | { readonly kind: 'opened' | 'summed'; readonly learnt: Language; readonly premises: readonly Transition[] };

export const GIVEN: Cause = { kind: 'given' };

export type Branch = AnyBranch<Cause>;
export type Transition = AnyTransition<Cause>;
export type Solver = Intersector<Cause>;
