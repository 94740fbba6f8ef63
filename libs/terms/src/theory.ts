import type { Substitution } from './substitution';
import { application, type Term, type Variable } from './term';

export type Equation = readonly [Term, Term];

/** From a term that matches `pattern`, and from `needed`, the intruder gets `learnt`. */
export interface AnalysisRule<T = Term> {
  readonly pattern: T;
  /** A variable of the pattern, and a shape that its value must not have. The shape's other variables are its own. */
  readonly guard?: readonly [T, T];
  readonly needed: readonly T[];
  readonly learnt: T;
}

/** What a theory file states. Besides, the intruder can apply every operator but `inv`. */
export interface Laws<T = Term> {
  readonly publicConstants: readonly T[];
  /** Rewrite rules, from left to right. */
  readonly cancellations: readonly (readonly [T, T])[];
  /** They hold in both directions. Both sides are applications, with the same variables. */
  readonly equations: readonly (readonly [T, T])[];
  readonly analyses: readonly AnalysisRule<T>[];
}

/** The symbol for an operator under a theory file. `compose` gives `xor`, `exp` and `inv` its own laws, so they get other names. */
export const userSymbol = (name: string): string => (name === 'xor' || name === 'exp' || name === 'inv' ? `${name}'` : name);

export const writtenName = (symbol: string): string => symbol.replace(/'$/, '');

/** For showing only: the term need not be in the normal form that its symbols now suggest. */
export function asWritten<T extends Term>(term: T): T {
  return term.kind === 'application' ? (application(writtenName(term.symbol), term.args.map(asWritten)) as T) : term;
}

export const isPublicSymbol = (symbol: string): boolean => symbol !== "inv'";

/** User-defined operators with their equations, which take the place of the built-in ones. */
export interface Algebra {
  readonly laws: Laws;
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
  /** Told when unification may have lost a solution. A search that wants to say SAFE has to listen. */
  readonly reportGap?: (reason: string) => void;
  /** The theory file that was given. If there is no `algebra` beside it, it says the same as the built-in laws. */
  readonly file?: { readonly name: string; readonly text: string };
}
