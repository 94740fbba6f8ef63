// The goals as the user wrote them, and whether the rules that fired ever gave them something to check.
import type { AttackState, Fact, Problem } from '@avispa/if';

export interface Goal {
  readonly id: string;
  /** Empty for a property that no search checks. */
  readonly attackStates: readonly AttackState[];
}

/** Strong authentication is one goal with two attack states. */
function goalIdOf({ name, property }: AttackState, { attackStates }: Problem): string {
  const authentication = name.replace(/^replay_protection_on_/, 'authentication_on_');
  return property ?? (attackStates.some((state) => state.name === authentication) ? authentication : name);
}

export function goalsOf(problem: Problem): Goal[] {
  const goals = new Map<string, AttackState[]>();
  for (const state of problem.attackStates) {
    const id = goalIdOf(state, problem);
    goals.set(id, [...(goals.get(id) ?? []), state]);
  }
  for (const property of problem.uncheckedProperties) if (!goals.has(property)) goals.set(property, []);
  return [...goals].map(([id, attackStates]) => ({ id, attackStates }));
}

/** An event counts by its symbol and by the constants, such as a goal's id, that the attack state asks of it. */
export function isEvent(event: Fact, wanted: Fact, variablesFit: boolean): boolean {
  if (event.symbol !== wanted.symbol || event.args.length !== wanted.args.length) return false;
  return wanted.args.every((arg, index) => !arg.ground || arg === event.args[index] || (variablesFit && !event.args[index].ground));
}

/** Absent where it depends on the value of a variable, as when a goal's id is a parameter of a role. */
export function isExercised({ attackStates }: Goal, problem: Problem, firedRules: ReadonlySet<string>): boolean | undefined {
  if (attackStates.length === 0) return undefined;
  const events = [
    ...problem.initialStates.flatMap(({ facts }) => facts),
    ...problem.rules.filter(({ name }) => firedRules.has(name)).flatMap(({ produced }) => produced),
  ];
  const isReached = (variablesFit: boolean): boolean =>
    attackStates.some(({ pattern }) => pattern.facts.every((wanted) => events.some((event) => isEvent(event, wanted, variablesFit))));
  if (isReached(false)) return true;
  return isReached(true) ? undefined : false;
}
