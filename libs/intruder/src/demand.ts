import { application, type Commitment, type Equation, type Split, substitute, substituteAll, type Substitution, type Term, UNDECIDED_ALGEBRA } from '@avispa/terms';

/** By applying exponents to `start`, which the intruder has. `applied` are those that he has been asked for already. */
export interface RaisingNeed {
  readonly way: 'raising';
  readonly term: Term;
  readonly start: Term;
  readonly applied: readonly Term[];
}

/** What the intruder must do. Every way but `any` fixes the last step of the derivation. */
export type Need =
  | { readonly way: 'any'; readonly term: Term; readonly usedSums?: readonly Term[] }
  /** Not by adding sums. */
  | { readonly way: 'withoutSums'; readonly term: Term }
  /** Out of the sum that it is a summand of, or the power that it is the base of. */
  | { readonly way: 'uncovering'; readonly term: Term }
  /** As a power of its root or of a known power, although the term is a variable. */
  | { readonly way: 'asPower'; readonly term: Term }
  /** Out of `source`, which can take any value. */
  | { readonly way: 'guessing'; readonly term: Term; readonly source: Term }
  | RaisingNeed;

export interface Demand<Kind extends Need = Need> {
  readonly need: Kind;
  /** The number of steps whose messages the intruder may use. */
  readonly time: number;
  /** The terms whose derivations this is a part of. A shortest derivation never needs one of them again. */
  readonly above: readonly Term[];
}

/** One way to meet a need: commit to some heads, make two terms equal, and meet other needs. */
export interface Alternative {
  readonly commitments?: readonly Commitment[];
  readonly equation?: Equation;
  readonly needs: readonly Need[];
  /** Needs that instantiation could make equal to the term itself, without the derivation being circular. */
  readonly remainders?: readonly Need[];
}

/** All alternatives for a need, or some and the reason why others may be missing. */
export interface Alternatives {
  readonly all: readonly Alternative[];
  readonly gap?: string;
}

export const derive = (term: Term): Need => ({ way: 'any', term });

export const retryAfter = (equation: Equation, need: Need): Alternative => ({ equation, needs: [], remainders: [need] });

/** The need once more in each case of the split. */
export function inVariants({ cases, isComplete }: Split, need: Need): Alternatives {
  return { all: cases.map((found) => ({ ...found, needs: [], remainders: [need] })), gap: isComplete ? undefined : UNDECIDED_ALGEBRA };
}

function substituteNeed(need: Need, substitution: Substitution): Need {
  const term = substitute(need.term, substitution);
  switch (need.way) {
    case 'any':
      // The sums that were used are forgotten, because instantiation may change the basis that they belong to.
      return derive(term);
    case 'raising':
      return { way: 'raising', term, start: substitute(need.start, substitution), applied: substituteAll(need.applied, substitution) };
    case 'guessing':
      return substitute(need.source, substitution) === need.source ? { ...need, term } : derive(term);
    default:
      return { way: need.way, term };
  }
}

/**
 * For when a value that the intruder chose becomes a sum. It had been dropped from the known sums and is now mixed into them,
 * so a term that was to be had from one directly may take other steps than were planned. `above` keeps its length.
 */
export function unrestricted({ need, time, above }: Demand): Demand {
  return { need: need.way === 'withoutSums' ? derive(need.term) : need, time, above: above.map((term) => application('formerly', [term])) };
}

export function substituteDemand({ need, time, above }: Demand, substitution: Substitution): Demand {
  return { need: substituteNeed(need, substitution), time, above: substituteAll(above, substitution) };
}
