import { hasOnSpine, isFreeIn, type Term, type Variable } from '@avispa/terms';
import type { Unforgeable } from '../analysis/unforgeable';
import type { Plan } from '../plan';
import { isOnPathTo, type Step } from '../specification/step';

/** What the choices for a task are made from. */
export interface Scope {
  readonly plan: Plan;
  readonly unforgeable?: Unforgeable;
  reportGap(reason: string): void;
}

/** Whether the step is in the plan or can join it, and can come before the node. */
export function canPrecede(step: Step | undefined, node: number, { plan, unforgeable }: Scope): boolean {
  if (!step) return true;
  const tip = plan.tips[step.instance];
  const mayComeFirst = ({ id }: Step): boolean => id !== node && !plan.order.precedes(node, id);
  if (isOnPathTo(step, tip)) return mayComeFirst(step);
  if (tip ? !isOnPathTo(tip, step) || !mayComeFirst(tip) : hasIdleTwin(step, plan)) return false;
  return !unforgeable?.hasStep(step);
}

/** Nothing in the plan mentions an instance that has no step in it, so such twins are interchangeable. */
function hasIdleTwin({ instance }: Step, { model, tips }: Plan): boolean {
  const { twin } = model.specification.instances[instance];
  return model.optimisations.symmetry && twin !== undefined && tips[twin] === undefined;
}

export function isAttainable(term: Term, { unforgeable }: Scope): boolean {
  return !unforgeable?.hasTerm(term);
}

/** A test for the variables that can still become anything, as the intruder has not supplied them before the node. */
export function openBefore(node: number | undefined, plan: Plan): (variable: Variable) => boolean {
  return (variable) => isFreeIn(plan.model.theory, variable) && (node === undefined || !plan.isSupplied(variable, node));
}

export function hasOpenHead(term: Term, node: number | undefined, plan: Plan): boolean {
  return !term.ground && hasOnSpine(term, openBefore(node, plan));
}

/** Whether the plan has the intruder know the term before the node. */
export function isKnownBefore(term: Term, node: number | undefined, plan: Plan): boolean {
  if (plan.model.initial.derives(term)) return true;
  const learnt = plan.nodes.get(term);
  return learnt !== undefined && node !== undefined && plan.order.precedes(learnt, node);
}
