// Shared facts. Their order matters only where one step tests what another changes, and is fixed only there.
import type { Fact } from '@avispa/if';
import { withInequalities } from '@avispa/intruder';
import { compareNumerals, isNumeral, UNORDERED_VALUES } from '@avispa/rules';
import { hasType, mayUnify, type Term, type Variable } from '@avispa/terms';
import type { Effect } from '../model';
import type { Step } from '../specification/step';
import type { Avoid, Belong, Choice, Compare, Find, Protect } from '../tasks';
import { canPrecede, type Scope } from './scope';

function matching(effects: readonly Effect[], fact: Term, node: number, scope: Scope): Effect[] {
  const { plan } = scope;
  const { theory } = plan.model;
  return effects
    .filter((effect) => mayUnify(fact, effect.fact, theory) && canPrecede(effect.step, node, scope))
    .map(({ fact: written, step }) => ({ fact: plan.current(written), step }))
    .filter((effect) => mayUnify(fact, effect.fact, theory));
}

/** The fact comes from the last step before the node that adds it. */
export function findChoices({ term, node }: Find, scope: Scope): Choice[] {
  return matching(scope.plan.model.additions, term, node, scope).map(({ fact, step }) => ({
    step,
    equation: [term, fact],
    edges: step && [[step.id, node]],
    link: { fact: term as Fact, from: step?.id, node },
  }));
}

function differing(left: Term, right: Term, universal: readonly Variable[], { plan }: Scope): Choice[] {
  const inequality = { left, right, universal };
  return withInequalities([], [inequality], plan.model.theory) ? [{ inequality }] : [];
}

function ordering(earlier: number | undefined, later: number | undefined, { plan }: Scope): Choice[] {
  return earlier === undefined || later === undefined || plan.order.precedes(later, earlier) ? [] : [{ edges: [[earlier, later]] }];
}

/** The added fact is another one, or comes too late, or is removed in time. */
export function avoidChoices({ term, other, universal, from, node }: Avoid, scope: Scope): Choice[] {
  const { order, model } = scope.plan;
  if (!mayUnify(term, other, model.theory) || (from !== undefined && order.precedes(node, from))) return [{}];
  const removals = matching(model.removals, other, node, scope).flatMap(({ fact, step }): Choice[] =>
    step ? [{ step, equation: [fact, other], edges: [[step.id, node], ...(from === undefined ? [] : [[from, step.id] as const])] }] : []);
  return [...differing(term, other, universal, scope), ...ordering(node, from, scope), ...removals];
}

/** The removed fact is another one, or the removal comes before the addition or after the test. */
export function protectChoices({ term, other, from, removal, node }: Protect, scope: Scope): Choice[] {
  const { order, model } = scope.plan;
  if (!mayUnify(term, other, model.theory) || order.precedes(node, removal) || (from !== undefined && order.precedes(removal, from))) return [{}];
  return [...differing(term, other, [], scope), ...ordering(node, removal, scope), ...ordering(removal, from, scope)];
}

/** A member of the enumeration, or a fresh value of its type from any step that can come first. */
export function belongChoices({ term, type, node }: Belong, scope: Scope): Choice[] {
  if (term.ground) return hasType(term, type) ? [{}] : [];
  const { constants, steps } = scope.plan.model;
  const equations = (values: readonly Term[]): Choice[] => values.filter((value) => hasType(value, type)).map((value) => ({ equation: [term, value] }));
  const madeBy = (step: Step): Choice[] => {
    if (step.id === node) return equations(step.fresh);
    return equations(step.fresh).filter(() => canPrecede(step, node, scope)).map((choice) => ({ ...choice, step, edges: [[step.id, node]] }));
  };
  return [...equations(constants), ...steps.flatMap(madeBy)];
}

export function compareChoices(task: Compare, scope: Scope): Choice[] {
  const { term, other, wanted } = task;
  const holds = compareNumerals(term, other);
  if (holds !== undefined) return holds === wanted ? [{}] : [];
  scope.reportGap(UNORDERED_VALUES);
  const open = [term, other].find(({ kind }) => kind === 'variable');
  if (!open) return [];
  return [open === term ? other : term, ...scope.plan.model.constants.filter(isNumeral)].map((value) => ({ equation: [open, value], tasks: [task] }));
}
