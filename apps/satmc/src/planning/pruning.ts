// A model may fire operators that the goal has no use for.
import { isEnabled, type Operator, type Plan, type PlanningProblem } from './problem';

/** Those of the operators that can fire in their order, if they lead to the goal. */
function attempt({ operators, goal }: Plan, { initial }: PlanningProblem): Operator[] | undefined {
  const changed = new Map<number, boolean>();
  const holds = (fluent: number): boolean => changed.get(fluent) ?? initial[fluent];
  const fired = operators.filter((operator) => {
    if (!isEnabled(operator, holds) || operator.adds.every(holds)) return false;
    for (const fluent of operator.deletes) changed.set(fluent, false);
    for (const fluent of operator.adds) changed.set(fluent, true);
    return true;
  });
  return isEnabled(goal, holds) ? fired : undefined;
}

/** Leaves out one operator after another, each with all that depend on it, as long as the goal is still reached. */
export function pruned({ operators: all, goal }: Plan, problem: PlanningProblem, checkpoint: () => void): Plan {
  let operators = attempt({ operators: all, goal }, problem);
  if (operators === undefined) throw new Error('a model of the formula is no plan');
  for (let position = operators.length - 1; position >= 0; position--) {
    checkpoint();
    operators = attempt({ operators: operators.toSpliced(position, 1), goal }, problem) ?? operators;
  }
  return { operators, goal };
}
