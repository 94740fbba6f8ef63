// The raisings of a plan that wait with an open base, as libs/intruder decides them.
import { openBasesOf, type Raising, shortfallsOf, valuesOfBases } from '@avispa/intruder';
import type { Substitution } from '@avispa/terms';
import type { Plan } from '../plan';
import type { Choice, Decision, Raise, Supply, Task } from '../tasks';
import { extractions } from './extraction';
import { fromRoot } from './powers';
import { isAttainable, isKnownBefore, type Scope } from './scope';

interface OpenRaising extends Raising {
  readonly task: Raise;
}

function raisingsOf(waiting: readonly Task[], plan: Plan): OpenRaising[] {
  return waiting
    .filter((task) => task.kind === 'raise')
    .map((task) => ({ task, target: task.term, start: task.other, has: (exponent) => task.applied.includes(exponent) || isKnownBefore(exponent, task.node, plan) }));
}

/** How the intruder made a base that he supplied: from its root, or from a power in a message. */
function explanation(raisings: readonly OpenRaising[], scope: Scope): Decision | undefined {
  const { plan } = scope;
  for (const base of raisings.flatMap((raising) => openBasesOf(raising, plan.heads))) {
    const node = plan.nodes.get(base);
    if (node === undefined || plan.isExplained(base, node)) continue;
    const task: Supply = { kind: 'supply', term: base, node, way: 'fromPowers', above: [], usedSums: [] };
    return { task, choices: [...fromRoot(task, scope), ...extractions(task, base, scope)] };
  }
  return undefined;
}

function remedy(raisings: readonly OpenRaising[], scope: Scope): Decision | undefined {
  const { task: first } = raisings[0];
  const options = shortfallsOf(raisings, scope.plan.heads).map(({ equations, derivations }): Choice[] => [
    ...equations.map((equation) => ({ equation, tasks: [first] })),
    ...derivations
      .filter(({ exponent }) => isAttainable(exponent, scope))
      .map(({ raising: { task }, exponent }) => ({ instead: task, demands: [{ term: exponent }], tasks: [{ ...task, applied: [...task.applied, exponent] }] })),
  ]);
  return options.length === 0 ? undefined : { task: first, choices: options.reduce((fewest, choices) => (choices.length < fewest.length ? choices : fewest)) };
}

/** Nothing once the bases can be given values. */
export function baseDecision(waiting: readonly Task[], scope: Scope): Decision | undefined {
  const raisings = raisingsOf(waiting, scope.plan);
  return raisings.length === 0 ? undefined : (remedy(raisings, scope) ?? explanation(raisings, scope));
}

/** For a plan in which only raisings are left. */
export function valuesOfOpenBases(plan: Plan): Iterable<Substitution> {
  return valuesOfBases(raisingsOf(plan.tasks, plan), plan.heads, (term) => plan.current(term), plan.model.initial);
}
