// A source that nothing fixes is a wildcard. What the intruder wishes it to be cannot cancel a value that is yet to be
// made, so the variable may also be his own, or cancel all summands but one. Those are guesses, and a gap.
import { isUnconditioned, UNDECIDED_WILDCARD, wishesOf } from '@avispa/intruder';
import { freshValuesIn } from '@avispa/rules';
import { constant, type Equation, hasOnSpine, MESSAGE, summandsOf, variablesOf } from '@avispa/terms';
import type { Choice, Extract } from '../tasks';
import { hasOpenHead, openBefore, type Scope } from './scope';

export function guessed(task: Extract, { plan }: Scope): Choice[] {
  const { term, other, step, way } = task;
  const wanted = wishesOf(other, term, plan.heads).map((equation): Choice => ({ equation }));
  const hasRaisings = way === 'fromPowers' || plan.tasks.some(({ kind }) => kind === 'raise');
  if (isUnconditioned(other, plan.heads, plan.inequalities) && !plan.nodes.has(other) && !hasRaisings) return wanted;
  const open = [...variablesOf([other])].filter((variable) => openBefore(step.id, plan)(variable) && hasOnSpine(other, (found) => found === variable));
  const own = open.map((variable): Equation => [variable, constant(`${variable.name}+`, MESSAGE, 'invented')]);
  const alone = summandsOf(other).filter((summand) => !hasOpenHead(summand, step.id, plan)).map((summand): Equation => [other, summand]);
  const others = freshValuesIn([other]).size === 0 ? [] : [...own, ...alone].map((equation): Choice => ({ equation, tasks: [task] }));
  return [...wanted, ...others, { gap: UNDECIDED_WILDCARD }];
}
