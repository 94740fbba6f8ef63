// Which transitions of a role can follow which, judging only by tests and assignments of constants such as
// `State = 1` and `State' := 2`. It may claim an order that cannot happen, but never misses one that can.
import type { Transition } from '../syntax';
import { operandsOfTransition, variablesIn } from '../walk';

/** The variables to which the transition may give a new value. */
export function changedBy(transition: Transition): Set<string> {
  const targets = transition.actions.flatMap((action) => (action.kind === 'application' ? [] : [action.target]));
  return new Set([...targets, ...variablesIn(operandsOfTransition(transition))].filter(({ primed }) => primed).map(({ name }) => name));
}

function valuesBefore({ conditions }: Transition): Map<string, string> {
  const values = new Map<string, string>();
  for (const { negated, test } of conditions) {
    if (negated || test.kind !== 'equal') continue;
    const [variable, value] = test.left.kind === 'constant' ? [test.right, test.left] : [test.left, test.right];
    if (variable.kind === 'variable' && !variable.primed && value.kind === 'constant') values.set(variable.name, value.name);
  }
  return values;
}

function valuesAfter(transition: Transition): Map<string, string> {
  const values = valuesBefore(transition);
  for (const name of changedBy(transition)) values.delete(name);
  // Of several assignments to one variable, the first counts.
  for (const action of transition.actions.filter((entry) => entry.kind === 'assignment').reverse()) {
    if (action.value.kind === 'constant') values.set(action.target.name, action.value.name);
    else values.delete(action.target.name);
  }
  return values;
}

/** For each transition, those that may have fired before it. It is among them itself if it can repeat. */
export function earlierTransitions(transitions: readonly Transition[]): Map<Transition, Set<Transition>> {
  const outcomes = transitions.map(valuesAfter);
  const justBefore = new Map(transitions.map((transition) => {
    const needed = [...valuesBefore(transition)];
    return [transition, transitions.filter((_, index) => needed.every(([name, value]) => (outcomes[index].get(name) ?? value) === value))];
  }));
  return new Map(transitions.map((transition) => {
    const earlier = new Set(justBefore.get(transition));
    for (const reached of earlier) {
      if (earlier.size === transitions.length) break;
      for (const before of justBefore.get(reached) ?? []) earlier.add(before);
    }
    return [transition, earlier];
  }));
}
