// Sums are vectors over GF(2) whose coordinates are the summands.
import { sum, summandsOf, type Term, ZERO } from '@avispa/terms';

/** Each row's last summand is its pivot and occurs in no other row, so a single term is in the span only as a row. */
export type SumBasis = readonly Term[];

function hasPivotOf(row: Term, term: Term): boolean {
  return summandsOf(term).includes(summandsOf(row).at(-1) as Term);
}

/** What is left of the term after subtracting all that the basis can; zero exactly for members of the span. */
export function remainder(term: Term, basis: SumBasis): Term {
  return basis.reduce((rest, row) => (hasPivotOf(row, rest) ? sum([rest, row]) : rest), term);
}

export function basisOf(sums: readonly Term[]): SumBasis {
  let basis: SumBasis = [];
  for (const term of sums) {
    const added = remainder(term, basis);
    if (added !== ZERO) basis = [...basis.map((row) => (hasPivotOf(added, row) ? sum([row, added]) : row)), added];
  }
  return basis;
}
