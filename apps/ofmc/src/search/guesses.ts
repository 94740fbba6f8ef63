// Values that a step takes although nobody supplies them cannot hold a fresh value that is made later.
import type { Constraints, SolverContext } from '@avispa/intruder';
import { holdsForGood, UNDECIDED_GUESS } from '@avispa/rules';
import { substitute, type Substitution, type Term, variablesOf } from '@avispa/terms';
import { type Intruder, intruderOf } from './intruder';
import { type State, stepsOf } from './state';

export function unsuppliedVariables(values: readonly Term[], { obligations }: Constraints): Term[] {
  return [...variablesOf(values)].filter((variable) => !obligations.has(variable));
}

function contains(term: Term, atom: Term, intruder: Intruder): boolean {
  if (term.kind !== 'application') return term === atom;
  return (term.ground || intruder.keepsArguments(term.symbol)) && term.args.some((arg) => contains(arg, atom, intruder));
}

export function guessesTheFuture(state: State, substitution: Substitution, { theory, reportGap }: SolverContext): boolean {
  const intruder = intruderOf(theory);
  const held = state.guesses.flatMap(({ terms, time }) => {
    const later = stepsOf(state).slice(time).flatMap(({ offer }) => offer.fresh);
    const values = terms.map((term) => intruder.normal(substitute(term, substitution)));
    return values.flatMap((value) => later.filter((fresh) => contains(value, fresh, intruder)).map((fresh) => ({ value, fresh })));
  });
  if (held.length === 0) return false;
  if (!theory.algebra && !held.some(({ value, fresh }) => holdsForGood(value, fresh, theory))) reportGap(UNDECIDED_GUESS);
  return true;
}
