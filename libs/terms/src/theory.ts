import type { Substitution } from './substitution';
import type { Term, Variable } from './term';

export type Equation = readonly [Term, Term];

/** User-defined operators with their equations, which take the place of the built-in ones. */
export interface Algebra {
  unify(equations: readonly Equation[], theory: Theory, only?: readonly Variable[]): Substitution[];
  mayUnify(left: Term, right: Term, theory: Theory): boolean;
}

/** What terms mean in one analysis. It is passed to whatever unifies or deduces. */
export interface Theory {
  /** Whether a variable only takes values of its type. */
  readonly typed: boolean;
  /** Whether the intruder can remove from a power an exponent that he knows, without knowing its inverse. */
  readonly roots: boolean;
  /** Whether pairing is associative. Whoever works under such a theory first turns pairs into sequences (`associated`). */
  readonly associative?: boolean;
  readonly algebra?: Algebra;
}
