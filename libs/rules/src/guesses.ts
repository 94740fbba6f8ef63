// A pattern such as xor(X,Y) can match without the intruder knowing X or Y. Such a variable may later become any
// term, except one with a fresh value that did not exist yet.
import { isAlgebraic, type Term } from '@avispa/terms';

export const UNDECIDED_GUESS = 'A role takes values that nobody supplies, as in xor(X,Y), and it could not be decided which of them are possible.';

/** Whether the term holds the atom in every instance; inside an open sum or power it could still cancel. */
export function holdsForGood(term: Term, atom: Term): boolean {
  if (term.kind !== 'application') return term === atom;
  return (term.ground || !isAlgebraic(term)) && term.args.some((arg) => holdsForGood(arg, atom));
}

export function freshValuesIn(terms: Iterable<Term>, found = new Set<Term>()): Set<Term> {
  for (const term of terms) {
    if (term.kind === 'application') freshValuesIn(term.args, found);
    else if (term.kind === 'constant' && term.origin === 'fresh') found.add(term);
  }
  return found;
}
