import { compose, SEQUENCE } from './normal-form';
import { type Application, application, type Term } from './term';
import { foldTerm } from './walks';

export function isTuple(term: Term): term is Application & { readonly symbol: 'pair' | typeof SEQUENCE } {
  return term.kind === 'application' && (term.symbol === 'pair' || term.symbol === SEQUENCE);
}

/** What is left of the term when all its tuples are split, each field once. */
export function distinctFields(term: Term): Term[] {
  return foldTerm<Term[]>(term, (part, within) => (isTuple(part) ? [...new Set(part.args.flatMap(within))] : [part]));
}

/** The term with its pairs turned into sequences, so that their nesting no longer counts. Facts stay facts. */
export function associated<T extends Term>(term: T): T {
  return foldTerm(term, withSequence) as T;
}

function withSequence(term: Term, converted: (arg: Term) => Term): Term {
  if (term.kind !== 'application') return term;
  return compose(term.symbol === 'pair' ? SEQUENCE : term.symbol, term.args.map(converted));
}

/** The term with its sequences written as pairs that nest to the right. */
export function asPairs<T extends Term>(term: T): T {
  return foldTerm(term, withPairs) as T;
}

function withPairs(term: Term, converted: (arg: Term) => Term): Term {
  if (term.kind !== 'application') return term;
  const args = term.args.map(converted);
  return term.symbol === SEQUENCE ? args.reduceRight((rest, field) => application('pair', [field, rest])) : compose(term.symbol, args);
}
