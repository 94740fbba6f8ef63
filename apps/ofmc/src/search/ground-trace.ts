import { groundRun } from '@avispa/execution';
import type { InitialState } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import type { Substitution } from '@avispa/terms';
import { type State, stepsOf } from './state';

interface MatchedGoal {
  readonly name: string;
  readonly values: Substitution;
}

/** The run that leads to the state. */
export function groundTrace(initial: InitialState, state: State, goal: MatchedGoal, final: Substitution): Trace {
  const { steps, bindingsOf } = groundRun(stepsOf(state), final);
  return { initialState: initial.name, steps, attackState: goal.name, bindings: bindingsOf(goal.values) };
}
