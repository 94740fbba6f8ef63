import { type Equation, substitute, substituteAll, type Substitution, type Term } from '@avispa/terms';

/** What the intruder must do. Every way but `any` fixes the last step of the derivation. */
export type Need =
  | { readonly way: 'any'; readonly term: Term; readonly usedSums?: readonly Term[] }
  /** Not by adding sums. */
  | { readonly way: 'withoutSums'; readonly term: Term }
  /** By cancelling the rest of a known sum. */
  | { readonly way: 'fromSums'; readonly term: Term }
  /** By removing the exponents of a known power, or having a role undo an inverse. */
  | { readonly way: 'fromPowers'; readonly term: Term }
  /** By applying exponents to `start`, which the intruder has. */
  | { readonly way: 'raising'; readonly term: Term; readonly start: Term };

export interface Demand {
  readonly need: Need;
  /** The number of steps whose messages the intruder may use. */
  readonly time: number;
  /** The terms whose derivations this is a part of. A shortest derivation never needs one of them again. */
  readonly above: readonly Term[];
}

/** One way to meet a need: make two terms equal, and meet other needs. */
export interface Alternative {
  readonly equation?: Equation;
  readonly needs: readonly Need[];
  /** Needs that instantiation could make equal to the term itself, without the derivation being circular. */
  readonly remainders?: readonly Need[];
  /** A value that the intruder chose, and a new variable that he made it from, and so had by then. */
  readonly madeFrom?: readonly [chosen: Term, ingredient: Term];
}

export const derive = (term: Term): Need => ({ way: 'any', term });

export const retryAfter = (equation: Equation, term: Term): Alternative => ({ equation, needs: [], remainders: [derive(term)] });

function substituteNeed(need: Need, substitution: Substitution): Need {
  const term = substitute(need.term, substitution);
  // The sums that were used are forgotten, because instantiation may change the basis that they belong to.
  if (need.way === 'any') return derive(term);
  return need.way === 'raising' ? { way: 'raising', term, start: substitute(need.start, substitution) } : { way: need.way, term };
}

export function substituteDemand({ need, time, above }: Demand, substitution: Substitution): Demand {
  return { need: substituteNeed(need, substitution), time, above: substituteAll(above, substitution) };
}
