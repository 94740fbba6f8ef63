// Which task to deal with next. Any would do, as the choices for each are exhaustive; the one with the fewest keeps
// the tree narrow. Only tasks that hinge on an open variable have to wait for the others.
import { compareNumerals } from '@avispa/rules';
import { occursIn, type Term, variablesOf } from '@avispa/terms';
import type { Choice, Task } from '../tasks';
import { learnChoices, restated, supplyChoices, waitsForVariable } from './deduction';
import { guessed, resumed } from './extraction';
import { avoidChoices, belongChoices, compareChoices, findChoices, protectChoices } from './facts';
import { raiseChoices, waitsForBase } from './powers';
import { hasOpenHead, type Scope } from './scope';

export interface Decision {
  readonly task: Task;
  readonly choices: readonly Choice[];
}

/** Nothing while the task waits, unless it is forced. */
function choicesFor(task: Task, scope: Scope, forced: boolean): readonly Choice[] | undefined {
  switch (task.kind) {
    case 'learn':
      return learnChoices(task, scope);
    case 'supply':
      return restated(task, scope) ?? (forced || !waitsForVariable(task, scope) ? supplyChoices(task, scope) : undefined);
    case 'raise':
      return forced || !waitsForBase(task, scope) ? raiseChoices(task, scope) : undefined;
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

/** Changes of variable lose nothing, so they go first. A variable is only guessed once all before its step is settled. */
function firstToForce(waiting: readonly Task[], { plan }: Scope): Task {
  const changeable = waiting.filter((task) => task.kind === 'supply' && hasOpenHead(task.term, task.node, plan));
  const deductions = waiting.filter(({ kind }) => kind !== 'compare');
  const extractions = waiting.filter(({ kind }) => kind === 'extract');
  const candidates = [changeable, deductions, waiting].find((tasks) => tasks.length > 0) as readonly Task[];
  const isEarliest = (task: Task): boolean => !candidates.some((other) => other !== task && plan.order.precedes(other.node, task.kind === 'extract' ? task.step.id : task.node));
  return (candidates === deductions ? extractions.find(isEarliest) : undefined) ?? candidates.find(isEarliest) ?? candidates[0];
}

/** Lower is sooner. A term that has often been a dead end is likely to be one again, which is best found out early. */
function cost(task: Task, choices: readonly Choice[], { plan }: Scope, failures: number): number {
  const width = choices.length / (1 + failures);
  if (task.kind === 'avoid' || task.kind === 'protect' || task.kind === 'belong') return 1000 + width;
  // An extraction is usually in vain, which shows as soon as its variable is resolved.
  const unblocks = plan.tasks.some((other) => other.kind === 'extract' && [...variablesOf([other.other])].some((variable) => occursIn(variable, task.term)));
  return (unblocks ? 0 : 100) + width;
}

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
  if (best || waiting.length === 0) return best;
  const task = firstToForce(waiting, scope);
  return { task, choices: choicesFor(task, scope, true) ?? [] };
}
