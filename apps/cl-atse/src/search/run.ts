// From a finished plan to a ground run.
import type { Bindings, Trace } from '@avispa/replay';
import { freshValuesIn, holdsForGood, UNDECIDED_GUESS } from '@avispa/rules';
import {
  asPairs, type Constant, constant, IDENTITY, replaceAtoms, type Substitution, type Term, type Variable, variablesOf,
} from '@avispa/terms';
import { displayName } from './names';
import type { Plan } from './plan';
import { withUnreadSlots } from './specification/split';
import type { Step } from './specification/step';

export function stepsIn({ tips }: Plan): Step[] {
  return tips.flatMap((tip) => tip?.path ?? []);
}

/**
 * Puts each step after those that make the fresh values that it holds; false if that cannot be. It is so already,
 * unless a pattern such as xor(X,Y) let a step guess a value.
 */
export function ordersFreshValues(plan: Plan, reportGap: (reason: string) => void): boolean {
  const placeAfter = (fresh: Term, step: Step, firing: number): boolean => {
    const creator = plan.model.creatorsOf(fresh).find((candidate) => plan.has(candidate));
    if (creator === step) return step.firings.slice(0, firing).some((earlier) => earlier.fresh.includes(fresh));
    return creator !== undefined && plan.order.require(creator.id, step.id);
  };
  return stepsIn(plan).every((step) =>
    step.firings.every(({ values }, firing) => {
      const held = [...variablesOf([...values.values()])].map((variable) => plan.current(variable));
      const early = [...freshValuesIn(held)].find((fresh) => !placeAfter(fresh, step, firing));
      if (early && !held.some((value) => holdsForGood(value, early, plan.model.theory))) reportGap(UNDECIDED_GUESS);
      return early === undefined;
    }));
}

function inOrder(plan: Plan): Step[] {
  const ordered: Step[] = [];
  for (let left = stepsIn(plan); left.length > 0; ) {
    const next = left.find((step) => !left.some((other) => plan.order.precedes(other.id, step.id))) as Step;
    ordered.push(next);
    left = left.filter((step) => step !== next);
  }
  return ordered;
}

/** Each variable that is still open gets a value of the intruder's own. */
export function traceOf(plan: Plan, attackState = '', values = IDENTITY): Trace {
  const invented = new Map<Constant | Variable, Term>();
  const ground = (whole: Term): Term => replaceAtoms(whole, (term) => {
    if (term.kind === 'constant' && term.origin !== 'invented') return term.origin === 'fresh' ? constant(displayName(term), term.type, 'fresh') : term;
    if (!invented.has(term)) {
      const taken = [...invented.keys()].filter((other) => displayName(other) === displayName(term)).length;
      invented.set(term, constant(displayName(term) + "'".repeat(taken), term.type, 'invented'));
    }
    return invented.get(term) as Term;
  });
  const bindingsOf = (all: Substitution): Bindings => new Map([...all].map(([{ name }, value]) => [name, asPairs(ground(plan.current(value)))]));
  const steps = inOrder(plan).flatMap(({ firings }) => firings.map((firing) => ({ rule: firing.rule, bindings: bindingsOf(firing.values) })));
  return {
    initialState: plan.model.specification.initialState,
    steps: plan.model.specification.splits.reduce(withUnreadSlots, steps),
    attackState,
    bindings: bindingsOf(values),
  };
}
