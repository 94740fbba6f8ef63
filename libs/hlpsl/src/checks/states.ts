// A transition that waits for a control state which the role never enters cannot fire, whatever the intruder does.
import { listInWords } from '@avispa/source';
import type { Report } from '../findings';
import { groupBy } from '../grouping';
import type { BasicRole, Transition } from '../syntax';
import { changedBy, stateTests, valuesAfter, type StateTest } from './control-flow';

const keyOf = ({ name, value }: Omit<StateTest, 'span'>): string => `${name} ${value}`;

/** The locals that only ever get constants, with their initial values. */
function controlVariables({ locals, init, transitions }: BasicRole): Map<string, string | undefined> {
  const variables = new Map<string, string | undefined>(locals.map(({ name }) => [name, undefined]));
  for (const { target, value } of init.filter((entry) => entry.kind === 'assignment')) {
    if (value.kind !== 'constant') variables.delete(target.name);
    else if (variables.has(target.name)) variables.set(target.name, variables.get(target.name) ?? value.name);
  }
  for (const transition of transitions) {
    const after = valuesAfter(transition);
    for (const name of changedBy(transition)) if (!after.has(name)) variables.delete(name);
  }
  return variables;
}

interface Step {
  readonly transition: Transition;
  readonly tests: readonly StateTest[];
  readonly entered: readonly string[];
  /** How many of the tests wait for a state that is not reached yet. */
  waiting: number;
}

/** Enters the states and all that follow from them; returns how many more steps can then fire. */
function enter(states: readonly string[], reached: Set<string>, waitingFor: ReadonlyMap<string, readonly { step: Step }[]>): number {
  const queue = [...states];
  let enabled = 0;
  for (const state of queue) {
    if (reached.has(state)) continue;
    reached.add(state);
    for (const { step } of waitingFor.get(state) ?? []) {
      if (--step.waiting > 0) continue;
      enabled++;
      for (const next of step.entered) queue.push(next);
    }
  }
  return enabled;
}

const MOST_LISTED = 5;

/** A state that is entered and never left is the likeliest other half of the slip. */
function hintFor({ name, value }: StateTest, initial: string | undefined, deadEnds: readonly string[]): string {
  if (initial === undefined) return `Add "init ${name} := ${value}" if the role starts here.`;
  const instead = deadEnds.length === 0 || deadEnds.length > MOST_LISTED ? '' : ` The role stops at ${name} = ${listInWords(deadEnds, 'or')}.`;
  return `Make this test and the assignment before it agree.${instead}`;
}

/** Reports only the first of a chain of such transitions, and returns them all. */
export function checkStates(role: BasicRole, report: Report): Set<Transition> {
  const variables = controlVariables(role);
  const steps = role.transitions.map((transition): Step => {
    const tests = stateTests(transition).filter(({ name }) => variables.has(name));
    const changed = changedBy(transition);
    const entered = [...valuesAfter(transition)].filter(([name]) => changed.has(name)).map(([name, value]) => keyOf({ name, value }));
    return { transition, tests, entered, waiting: tests.length };
  });
  const waits = steps.flatMap((step) => step.tests.map((test) => ({ step, test })));
  const waitingFor = groupBy(waits, ({ test }) => keyOf(test));
  const reached = new Set<string>();
  const initial = [...variables].flatMap(([name, value]) => (value === undefined ? [] : [keyOf({ name, value })]));
  enter([...initial, ...steps.flatMap(({ tests, entered }) => (tests.length === 0 ? entered : []))], reached, waitingFor);

  const dead = new Set(steps.filter(({ waiting }) => waiting > 0).map(({ transition }) => transition));
  const deadEnds = groupBy([...reached].filter((state) => !waitingFor.has(state)).map((state) => state.split(' ')), ([name]) => name);
  const assigned = new Set(steps.flatMap(({ entered }) => entered));
  // A state that nothing assigns is a cause; the others may be its effects, unless they form a circle.
  for (const { step, test } of [...waits.filter((wait) => !assigned.has(keyOf(wait.test))), ...waits]) {
    if (reached.has(keyOf(test))) continue;
    const { name, value, span } = test;
    const others = enter([keyOf(test)], reached, waitingFor) - (step.waiting === 0 ? 1 : 0);
    const start = variables.get(name) === undefined ? 'has no initial value' : `starts as ${variables.get(name)}`;
    const cause = `${name} ${start}, and no transition${assigned.has(keyOf(test)) ? ' that can fire' : ''} sets it to ${value}`;
    const effect = `transition ${step.transition.label.name}${others === 0 ? '' : ` and ${others} more`} can never fire`;
    const ends = (deadEnds.get(name) ?? []).slice(0, MOST_LISTED + 1).map(([, end]) => end);
    report('unreachable-state', span, `${cause}, so ${effect}.`, hintFor(test, variables.get(name), ends));
  }
  return dead;
}
