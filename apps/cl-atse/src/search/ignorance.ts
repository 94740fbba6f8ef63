// Guards `not(iknows(M))`, which are decided once a plan is otherwise finished.
//
// Every run has a finished plan that is part of it, and a part tells the intruder no more than the whole. In the plan, a
// guard is best met right after the steps that must precede it, so only the orders of the guards among each other are
// tried. One is given up only if he has the message whatever the open variables are. Replay judges the order that is left.
import { Knowledge } from '@avispa/intruder';
import { occursIn, type Term, unify, type Variable } from '@avispa/terms';
import type { Plan } from './plan';
import { stepsIn } from './run';
import type { Step } from './specification/step';

export interface Ignorance {
  /** He has none of them at the node, for any values of the `universal` variables. */
  readonly messages: readonly Term[];
  readonly universal: readonly Variable[];
  readonly node: number;
}

function isBroken({ messages, universal, node }: Ignorance, fired: readonly Step[], plan: Plan): boolean {
  const { theory, initial, steps } = plan.model;
  const started = [...fired, ...steps.filter(({ id }) => id === node)];
  const had = [...fired.flatMap(({ sent }) => sent), ...started.flatMap(({ received }) => received)].map((term) => plan.current(term));
  const isSupplied = (term: Term): term is Variable => term.kind === 'variable' && started.some(({ id }) => plan.isSupplied(term, id));
  const supplied = [...plan.nodes.keys()].filter(isSupplied);
  return messages.map((message) => plan.current(message)).some((message) => {
    // A variable of another condition would pass for a value that he has, and that equals any message of its type.
    const open = universal.filter((variable) => occursIn(variable, message));
    const knowledge = new Knowledge(theory, had, [...supplied, ...open.filter(({ type }) => type.kind === 'basic')], initial);
    const isInstance = (term: Term): boolean => unify([[message, term]], theory, open).length > 0;
    return knowledge.derives(message) || (open.length > 0 && [...knowledge.known].some(isInstance));
  });
}

function ordersGuards(guards: readonly Ignorance[], steps: readonly Step[], plan: Plan): boolean {
  const { order } = plan;
  const mayComeFirst = (guard: Ignorance): boolean => !guards.some(({ node }) => order.precedes(node, guard.node));
  return guards.length === 0 || guards.filter(mayComeFirst).some((guard) => {
    const fired = steps.filter(({ id }) => order.precedes(id, guard.node));
    if (isBroken(guard, fired, plan)) return false;
    const { mark } = order;
    const later = [...steps.filter((step) => !fired.includes(step)).map(({ id }) => id), order.end].filter((node) => node !== guard.node);
    if (later.every((node) => order.require(guard.node, node)) && ordersGuards(guards.filter((other) => other !== guard), steps, plan)) return true;
    order.undoTo(mark);
    return false;
  });
}

/** Puts the guards as early as they can be; false if the intruder knows too much in every order. */
export function ordersIgnorance(plan: Plan): boolean {
  return plan.ignorance.length === 0 || ordersGuards(plan.ignorance, stepsIn(plan), plan);
}
