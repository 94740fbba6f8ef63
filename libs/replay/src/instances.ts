// Terms as the interpreter holds them: in the theory's normal form, so that equal ones are the same object.
import { asPairs, associated, asWritten, substitute, type Substitution, type Term, type Theory } from '@avispa/terms';
import { termsUnder } from './user/user-terms';

export function normalised<T extends Term>(term: T, { algebra, associative }: Theory): T {
  if (algebra) return termsUnder(algebra.laws).normal(term) as T;
  return associative ? associated(term) : term;
}

export function instanceOf<T extends Term>(term: T, values: Substitution, theory: Theory): T {
  return normalised(substitute(term, values) as T, theory);
}

export function instancesOf<T extends Term>(terms: readonly T[], values: Substitution, theory: Theory): T[] {
  return terms.map((term) => instanceOf(term, values, theory));
}

/** The term in the operators that types are written in. */
export function withPairs<T extends Term>(term: T, theory: Theory): T {
  return theory.associative ? asPairs(term) : term;
}

/** The term as a report shows it. */
export function shown<T extends Term>(term: T, theory: Theory): T {
  return theory.algebra ? asWritten(term) : withPairs(term, theory);
}
