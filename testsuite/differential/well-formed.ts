import type { Pattern, Problem, Rule } from '@avispa/if';
import { MESSAGE, variablesOf } from '@avispa/terms';
import { boundIn, termsIn } from './problems';

/** A typed variable under a negation would range over more once types are dropped, and so could remove an attack. */
function quantifiesOverMessages(pattern: Pattern): boolean {
  const bound = boundIn(pattern);
  const inAbsentFacts = variablesOf(pattern.conditions.flatMap((condition) => (condition.kind === 'absent' ? [condition.fact] : [])));
  return [...variablesOf(termsIn(pattern))].every((one) => bound.has(one) || (one.type === MESSAGE && inAbsentFacts.has(one)));
}

function bindsItsRightSide({ left, fresh, produced, sent }: Rule): boolean {
  const [bound, mentioned] = [boundIn(left), variablesOf(termsIn(left))];
  return !fresh.some((one) => mentioned.has(one)) && [...variablesOf([...produced, ...sent])].every((one) => bound.has(one) || fresh.includes(one));
}

/** Whether the problem can be written as IF and is one for which the laws hold. A sum that cancels may unbind a variable. */
export function isWellFormed({ rules, attackStates }: Problem): boolean {
  return (
    rules.every((rule) => bindsItsRightSide(rule) && quantifiesOverMessages(rule.left)) &&
    attackStates.every(({ pattern }) => pattern.facts.length + pattern.known.length > 0 && quantifiesOverMessages(pattern))
  );
}
