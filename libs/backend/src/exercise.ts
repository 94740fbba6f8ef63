// Whether some run gives a goal something to check.
import type { AttackState, Fact, Problem, Rule } from '@avispa/if';
import { renamePattern } from '@avispa/rules';
import { associated, mayUnify, type Theory } from '@avispa/terms';
import type { Goal } from './goals';
import { premisesOf } from './premises';

export interface Evidence {
  /** The names of the premises that a replayed run has met, and of those that no run meets. */
  readonly met: readonly string[];
  readonly unmet: readonly string[];
  /** Includes every rule that fires in some run. */
  readonly mayFire: readonly Rule[];
}

/** False if none of the events can be the wanted one, by their symbols, constants and types. */
export function mayBeAmong(events: readonly Fact[], wanted: Fact, theory: Theory): boolean {
  const speltOut = (fact: Fact): Fact => {
    const [shape] = renamePattern({ facts: [fact], known: [], conditions: [] }, '', theory).query.facts;
    return theory.associative ? associated(shape) : shape;
  };
  return events.some((event) => event.symbol === wanted.symbol && mayUnify(speltOut(event), speltOut(wanted), theory));
}

function mayHaveEvents({ pattern }: AttackState, rules: readonly Rule[], { initialStates, inviolableEvents = [] }: Problem, theory: Theory): boolean {
  const stated = [...initialStates.flatMap(({ facts }) => facts), ...rules.flatMap(({ produced }) => produced)];
  const events = stated.filter((event) => !inviolableEvents.includes(event));
  return pattern.facts.every((wanted) => mayBeAmong(events, wanted, theory));
}

/** Absent where the evidence leaves it open. To forbid an event that no rule has says nothing either. */
export function isExercised({ attackStates }: Goal, problem: Problem, theory: Theory, { met, unmet, mayFire }: Evidence): boolean | undefined {
  if (attackStates.length === 0) return undefined;
  const premises = attackStates.filter((state) => mayHaveEvents(state, problem.rules, problem, theory)).flatMap(premisesOf);
  if (premises.some(({ name }) => met.includes(name))) return true;
  const isOpen = (premise: AttackState): boolean => !unmet.includes(premise.name) && mayHaveEvents(premise, mayFire, problem, theory);
  return premises.some(isOpen) ? undefined : false;
}
