// What a run must come to before a goal has anything to check.
//
// An attack state asks for events, and for something to go wrong with them: the intruder knows the value, or there is no
// witness. Its premise is the first part alone: the events, with arguments that leave a violation possible. These have
// the types and constants that the attack state asks for, and the partner is not the intruder.
//
// An attack state that asks for nothing but events forbids them, and no model could reach them all and meet the goal.
// If its property is an implication, the premise is the events on the left. Otherwise the premises are the ways to have
// all events but one, so that of `[] ~bad(N)` is met by every run.
import type { AttackState, Condition, Fact, Problem } from '@avispa/if';
import { termsOfCondition } from '@avispa/rules';
import { type Term, variablesOf } from '@avispa/terms';

/** A problem as a search gets it. */
export interface Question extends Problem {
  /** Those that are to be looked for beside the rules that fire. To reach one is no attack. */
  readonly premises?: readonly AttackState[];
}

const isIntruder = (term: Term): boolean => term.kind === 'constant' && term.name === 'i';

function excludesIntruder(condition: Condition): boolean {
  if (condition.kind === 'absent') return condition.fact.symbol === 'contains' && condition.fact.args.slice(0, 1).some(isIntruder);
  return condition.kind === 'notEqual' && termsOfCondition(condition).some(isIntruder);
}

function comparesWithConstant(condition: Condition): boolean {
  return (condition.kind === 'equal' || condition.kind === 'notEqual') && (condition.left.ground || condition.right.ground);
}

function premise(name: string, facts: readonly Fact[], restrictions: readonly Condition[]): AttackState {
  const bound = variablesOf(facts);
  const isAboutFacts = (condition: Condition): boolean => [...variablesOf(termsOfCondition(condition))].every((found) => bound.has(found));
  return { name, pattern: { facts, known: [], conditions: restrictions.filter(isAboutFacts) } };
}

/** One of them is enough. */
export function premisesOf({ name, assumed, pattern: { facts, known, conditions } }: AttackState): AttackState[] {
  const restrictions = conditions.filter((condition) => excludesIntruder(condition) || comparesWithConstant(condition));
  if (assumed && known.length === 0) return [premise(`before ${name}`, assumed.map((place) => facts[place]), restrictions)];
  if (known.length > 0 || restrictions.length < conditions.length) return [premise(`before ${name}`, facts, restrictions)];
  // With nothing else to go wrong, a comparison is what the goal claims.
  const partners = conditions.filter(excludesIntruder);
  if (partners.length < conditions.length || facts.length === 0) return [premise(`before ${name}`, facts, partners)];
  return facts.map((_, last) => premise(`before event ${last + 1} of ${name}`, facts.toSpliced(last, 1), partners));
}
