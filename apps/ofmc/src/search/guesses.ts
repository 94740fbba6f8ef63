// A pattern such as xor(X,Y) can match without the intruder knowing X or Y. Such a variable may later become any
// term, except one with a fresh value that did not exist yet.
import type { Constraints } from '@avispa/intruder';
import { substitute, type Substitution, type Term, variablesOf } from '@avispa/terms';
import type { Intruder } from './intruder';
import { type State, stepsOf } from './state';

export function unsuppliedVariables(values: readonly Term[], { obligations }: Constraints): Term[] {
  return [...variablesOf(values)].filter((variable) => !obligations.has(variable));
}

function containsAny(term: Term, atoms: readonly Term[], intruder: Intruder): boolean {
  if (term.kind !== 'application') return atoms.includes(term);
  return (term.ground || intruder.keepsArguments(term.symbol)) && term.args.some((arg) => containsAny(arg, atoms, intruder));
}

export function guessesTheFuture(state: State, substitution: Substitution, intruder: Intruder): boolean {
  return state.guesses.some(({ terms, time }) => {
    const later = stepsOf(state).slice(time).flatMap(({ offer }) => offer.fresh);
    return terms.some((term) => containsAny(intruder.normal(substitute(term, substitution)), later, intruder));
  });
}
