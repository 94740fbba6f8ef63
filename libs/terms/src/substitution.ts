import { compose } from './normal-form';
import type { Term, Variable } from './term';
import { foldTerm, isLarge } from './walks';

/** Idempotent: no variable that it binds occurs in a value. */
export type Substitution = ReadonlyMap<Variable, Term>;

export const IDENTITY: Substitution = new Map();

/** Replaces variables and returns the normal form. */
export function substitute(term: Term, substitution: Substitution): Term {
  if (term.ground) return term;
  if (term.kind === 'variable') return substitution.get(term) ?? term;
  if (isLarge(term)) return substituteInLarge(term, substitution);
  const args = substituteAll(term.args, substitution);
  return args === term.args ? term : compose(term.symbol, args);
}

function substituteInLarge(term: Term, substitution: Substitution): Term {
  return foldTerm<Term>(term, (part, substituted) => {
    if (part.kind !== 'application' || part.ground || !isLarge(part)) return substitute(part, substitution);
    return compose(part.symbol, part.args.map(substituted));
  });
}

/** Returns the same array when nothing changes. Facts stay facts, hence the type parameter. */
export function substituteAll<T extends Term>(terms: readonly T[], substitution: Substitution): readonly T[] {
  let changed: T[] | undefined;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index];
    if (term.ground) continue;
    const replaced = substitute(term, substitution) as T;
    if (replaced !== term) (changed ??= terms.slice())[index] = replaced;
  }
  return changed ?? terms;
}

/** The substitution that has the effect of `first` and then `second`. */
export function andThen(first: Substitution, second: Substitution): Substitution {
  if (first.size === 0) return second;
  if (second.size === 0) return first;
  const combined = new Map(second);
  for (const [variable, value] of first) combined.set(variable, substitute(value, second));
  return combined;
}

export function occursIn(variable: Variable, term: Term): boolean {
  if (term.ground) return false;
  if (term.kind === 'variable') return term === variable;
  if (isLarge(term)) return variablesOf([term]).has(variable);
  for (const arg of term.args) if (occursIn(variable, arg)) return true;
  return false;
}

/** The variables of the terms, in the order of their first occurrence. */
export function variablesOf(terms: readonly Term[], found = new Set<Variable>()): Set<Variable> {
  collectVariables(terms, found, undefined);
  return found;
}

/** `seen` holds the large subterms that have been searched. */
function collectVariables(terms: readonly Term[], found: Set<Variable>, seen: Set<Term> | undefined): void {
  for (const term of terms) {
    if (term.ground) continue;
    if (term.kind === 'variable') found.add(term);
    else if (!isLarge(term)) collectVariables(term.args, found, undefined);
    else if (!seen?.has(term)) collectVariables(term.args, found, (seen ??= new Set()).add(term));
  }
}
