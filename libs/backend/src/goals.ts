// The goals as the user wrote them.
import type { AttackState, Problem } from '@avispa/if';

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
