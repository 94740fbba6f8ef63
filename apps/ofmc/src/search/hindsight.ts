// A step may have been possible for all that was known of its values, and turn out not to be once they are fixed.
import type { Solution, SolverContext } from '@avispa/intruder';
import { unknownMessages } from '@avispa/rules';
import { substitute } from '@avispa/terms';
import { guessesTheFuture } from './guesses';
import { intruderOf } from './intruder';
import { type State, stepsOf } from './state';

/** Whether the intruder had a message at a step whose guard says that he had not. */
function knewTooMuch(state: State, solution: Solution, { theory }: SolverContext): boolean {
  const steps = stepsOf(state);
  const intruder = intruderOf(theory);
  return steps.some(({ offer }, time) => unknownMessages(offer.query).some((message) => {
    const value = [...steps.slice(time), solution].reduce((term, { substitution }) => substitute(term, substitution), message);
    return intruder.alwaysDerives(solution.constraints, intruder.normal(value), time);
  }));
}

/** Whether the solution, which continues the state, rules out one of its steps. */
export function failsInHindsight(state: State, solution: Solution, context: SolverContext): boolean {
  return guessesTheFuture(state, solution.substitution, context) || knewTooMuch(state, solution, context);
}
