// A pattern such as xor(X,Y) can match without the intruder knowing X or Y. Such a variable may later become any
// term, except one with a fresh value that did not exist yet.
import type { Constraints } from '@avispa/intruder';
import { substitute, type Substitution, type Term, variablesOf } from '@avispa/terms';
import { type State, stepsOf } from './state';

export function unsuppliedVariables(values: readonly Term[], { obligations }: Constraints): Term[] {
  return [...variablesOf(values)].filter((variable) => !obligations.has(variable));
}

function containsAny(term: Term, atoms: readonly Term[]): boolean {
  return term.kind === 'application' ? term.args.some((arg) => containsAny(arg, atoms)) : atoms.includes(term);
}

export function guessesTheFuture(state: State, substitution: Substitution): boolean {
  return state.guesses.some(({ terms, time }) => {
    const later = stepsOf(state).slice(time).flatMap(({ offer }) => offer.fresh);
    return terms.some((term) => containsAny(substitute(term, substitution), later));
  });
}
