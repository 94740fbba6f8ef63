// Walks that keep shared subterms shared.
//
// A role that puts a value twice into the next one, as in C' := H(C.C), doubles its size at each step, while the stored term only
// gains a node or two. So a walk must visit a large subterm once, however often it occurs. A small one is cheaper to walk again
// than to look up.
import { compose } from './normal-form';
import type { Constant, Term, Variable } from './term';

const LARGEST_SMALL_SIZE = 200;

export const isLarge = (term: Term): boolean => term.kind === 'application' && term.size > LARGEST_SMALL_SIZE;

/** The value of a term, given the means to get those of its arguments. */
export type Fold<Value> = (term: Term, valueOf: (arg: Term) => Value) => Value;

/** The function that `fold` defines. It remembers its values of large terms for as long as it lives. */
export function folding<Value>(fold: Fold<Value>): (term: Term) => Value {
  let known: Map<Term, Value> | undefined;
  const valueOf = (term: Term): Value => {
    if (!isLarge(term)) return fold(term, valueOf);
    known ??= new Map();
    if (!known.has(term)) known.set(term, fold(term, valueOf));
    return known.get(term) as Value;
  };
  return valueOf;
}

export const foldTerm = <Value>(term: Term, fold: Fold<Value>): Value => folding(fold)(term);

/** The normal form of the term with its atoms replaced. Facts stay facts. */
export function replaceAtoms<T extends Term>(term: T, replace: (atom: Variable | Constant) => Term): T {
  return foldTerm<Term>(term, (part, replaced) => (part.kind === 'application' ? compose(part.symbol, part.args.map(replaced)) : replace(part))) as T;
}

export function someSubterm(term: Term, holds: (part: Term) => boolean): boolean {
  return foldTerm<boolean>(term, (part, within) => holds(part) || (part.kind === 'application' && part.args.some(within)));
}

/** The terms and all that is in them, each once, in the order of reading. */
export function distinctSubterms(terms: Iterable<Term>, found = new Set<Term>()): Set<Term> {
  for (const term of terms) {
    if (found.has(term)) continue;
    found.add(term);
    if (term.kind === 'application') distinctSubterms(term.args, found);
  }
  return found;
}
