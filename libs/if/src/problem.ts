// What an IF file means: a transition system over sets of facts, and the states that count as attacks.
import type { Application, Constant, Term, Variable } from '@avispa/terms';
import type { RuleOrigin } from './syntax';

/** Any fact but `iknows`, which is kept apart because it is closed under deduction and never consumed. */
export type Fact = Application;

/** In a negative condition, a variable that the pattern does not bind ranges over all values. */
export type Condition =
  | { readonly kind: 'equal' | 'notEqual' | 'leq' | 'notLeq'; readonly left: Term; readonly right: Term }
  | { readonly kind: 'absent'; readonly fact: Fact }
  | { readonly kind: 'unknown'; readonly message: Term };

/** Its facts, its `known` messages and its `equal` conditions bind variables. Two facts may match the same one. */
export interface Pattern {
  readonly facts: readonly Fact[];
  readonly known: readonly Term[];
  readonly conditions: readonly Condition[];
}

/** Firing removes the facts that `left` matched, adds `produced`, and gives the intruder `sent`. */
export interface Rule {
  readonly name: string;
  readonly origin?: RuleOrigin;
  readonly left: Pattern;
  /** Each gets a new constant; in the typed model, one of a compound type gets that shape built from new constants. */
  readonly fresh: readonly Variable[];
  readonly produced: readonly Fact[];
  readonly sent: readonly Term[];
  /** How many of the last messages of `sent` are not the rule's own, but show the intruder the members of a set that he may have. */
  readonly impliedSends?: number;
  /** A step of the intruder's, which is no transition of the specification. */
  readonly isImplied?: boolean;
}

export interface InitialState {
  readonly name: string;
  readonly facts: readonly Fact[];
  readonly known: readonly Term[];
  /** As `impliedSends` of a rule, for `known`. */
  readonly impliedKnown?: number;
}

export interface AttackState {
  readonly name: string;
  /** The property that it stands for, if the file has one of its name, or of its name without a final `_N`. */
  readonly property?: string;
  readonly pattern: Pattern;
  /** For a property such as `p => ~q`, which assumes some of the pattern's facts and forbids the others: the places of the former. */
  readonly assumed?: readonly number[];
}

export interface Problem {
  readonly initialStates: readonly InitialState[];
  readonly rules: readonly Rule[];
  readonly attackStates: readonly AttackState[];
  /** Every constant that the file declares or uses. One without a declaration has the type `message`. */
  readonly constants: readonly Constant[];
  /** Names of the properties that no attack state stands for, so that no search checks them. */
  readonly uncheckedProperties: readonly string[];
  /** Facts of the rules and initial states that declare secret what the intruder is never sent. They give a goal nothing to check. */
  readonly inviolableEvents?: readonly Fact[];
  readonly approximations: readonly string[];
}
