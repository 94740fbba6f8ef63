import type { Term } from '@avispa/terms';

/** The terms and all their parts, each once, parts before the whole. */
export function subtermsOf(terms: Iterable<Term>, found = new Set<Term>()): Set<Term> {
  for (const term of terms) {
    if (found.has(term)) continue;
    if (term.kind === 'application') subtermsOf(term.args, found);
    found.add(term);
  }
  return found;
}
