// Which task to deal with next. Any would do, as the choices for each are exhaustive; the one with the fewest keeps
// the tree narrow. Only tasks that hinge on an open variable have to wait for the others.
import { compareNumerals } from '@avispa/rules';
import { openBaseOf } from '@avispa/intruder';
import { occursIn, type Term, variablesOf } from '@avispa/terms';
import type { Choice, Decision, Task } from '../tasks';
import { learnChoices, restated, supplyChoices, waitsForVariable } from './deduction';
import { resumed } from './extraction';
import { avoidChoices, belongChoices, compareChoices, findChoices, protectChoices } from './facts';
import { baseDecision } from './open-bases';
import { raiseChoices } from './powers';
import { hasOpenHead, type Scope } from './scope';
import { guessed } from './wildcards';

/** Nothing while the task waits, unless it is forced. */
function choicesFor(task: Task, scope: Scope, forced: boolean): readonly Choice[] | undefined {
  switch (task.kind) {
    case 'learn':
      return learnChoices(task, scope);
    case 'supply':
      return restated(task, scope) ?? (forced || !waitsForVariable(task, scope) ? supplyChoices(task, scope) : undefined);
    case 'raise':
      return raiseChoices(task, scope);
    case 'extract':
      if (!hasOpenHead(task.other, task.step.id, scope.plan)) return resumed(task, scope);
      return forced ? guessed(task, scope) : undefined;
    case 'find':
      return findChoices(task, scope);
    case 'avoid':
      return avoidChoices(task, scope);
    case 'protect':
      return protectChoices(task, scope);
    case 'belong':
      return belongChoices(task, scope);
    case 'compare':
      return forced || compareNumerals(task.term, task.other) !== undefined ? compareChoices(task, scope) : undefined;
  }
}

/**
 * Changes of variable lose nothing, so they go first. A variable is only guessed once everything that could resolve it
 * has been tried. Raisings are never forced: their bases get values when the plan is otherwise finished.
 */
function forcedDecision(waiting: readonly Task[], scope: Scope): Decision | undefined {
  const { plan } = scope;
  const earliestOf = (candidates: readonly Task[]): Decision | undefined => {
    const isEarliest = (task: Task): boolean => !candidates.some((other) => other !== task && plan.order.precedes(other.node, task.kind === 'extract' ? task.step.id : task.node));
    const task = candidates.find(isEarliest) ?? candidates.at(0);
    return task && { task, choices: choicesFor(task, scope, true) ?? [] };
  };
  const ofKind = (kind: Task['kind']): Task[] => waiting.filter((task) => task.kind === kind);
  const composed = ofKind('supply').filter(({ term }) => term.kind !== 'variable');
  const changeable = composed.filter(({ term, node }) => hasOpenHead(term, node, plan));
  const guess = (): Decision | undefined => earliestOf(ofKind('extract')) ?? earliestOf(ofKind('supply')) ?? earliestOf(ofKind('compare'));
  return earliestOf(changeable) ?? earliestOf(composed) ?? baseDecision(waiting, scope) ?? guess();
}

/** Lower is sooner. A term that has often been a dead end is likely to be one again, which is best found out early. */
function cost(task: Task, choices: readonly Choice[], { plan }: Scope, failures: number): number {
  const width = choices.length / (1 + failures);
  if (task.kind === 'avoid' || task.kind === 'protect' || task.kind === 'belong') return 1000 + width;
  // An extraction is usually in vain, which shows as soon as its variable is resolved.
  const unblocks = plan.tasks.some((other) => other.kind === 'extract' && [...variablesOf([other.other])].some((variable) => occursIn(variable, task.term)));
  return (unblocks ? 0 : 100) + width;
}

/** Nothing if only raisings are left, whose bases can be given values. */
export function nextDecision(scope: Scope, failures: ReadonlyMap<Term, number>): Decision | undefined {
  const waiting: Task[] = [];
  let best: Decision | undefined;
  let lowest = Infinity;
  for (const task of scope.plan.tasks) {
    const choices = choicesFor(task, scope, false);
    if (!choices) {
      waiting.push(task);
      continue;
    }
    if (choices.length <= 1) return { task, choices };
    const candidate = cost(task, choices, scope, failures.get(task.term) ?? 0);
    if (candidate < lowest) [best, lowest] = [{ task, choices }, candidate];
  }
  if (waiting.length === 0) return best;
  // Having a role raise his value is open to the intruder for most terms and seldom works, which is best found out early.
  const usesOracle = waiting.some((task) => task.kind === 'raise' && openBaseOf(task.other, scope.plan.heads));
  return (usesOracle ? baseDecision(waiting, scope) : undefined) ?? best ?? forcedDecision(waiting, scope);
}
