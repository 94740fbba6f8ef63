// Terms as the interpreter holds them: in the theory's normal form, so that equal ones are the same object.
import { asPairs, associated, substitute, type Substitution, type Term, type Theory } from '@avispa/terms';

export function normalised<T extends Term>(term: T, theory: Theory): T {
  return theory.associative ? associated(term) : term;
}

export function instanceOf<T extends Term>(term: T, values: Substitution, theory: Theory): T {
  return normalised(substitute(term, values) as T, theory);
}

export function instancesOf<T extends Term>(terms: readonly T[], values: Substitution, theory: Theory): T[] {
  return terms.map((term) => instanceOf(term, values, theory));
}

/** The term as a report shows it. */
export function shown<T extends Term>(term: T, theory: Theory): T {
  return theory.associative ? asPairs(term) : term;
}
