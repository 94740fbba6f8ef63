// The number of a rule depends on how many rules each earlier transition was translated into, and so on the version
// that saved the attack. A saved step is therefore found by its role and label, and each rule of that transition is tried.
import type { Candidate } from '@avispa/backend';
import type { Problem, Rule } from '@avispa/if';
import type { Bindings, TraceStep } from '@avispa/replay';
import { variablesOf } from '@avispa/terms';

export interface SavedStep extends TraceStep {
  readonly role: string | null;
  readonly label: string | null;
}

type Steps = Candidate['steps'];

/** The variables for the results of look-ups, in a transition's conditions and in its actions. */
const LOOK_UPS = [/^Entry_\d+$/, /^Value_\d+$/];

/** Several rules seldom fire on the same values, so only a file made for the purpose has more readings. */
const MAX_READINGS = 256;

const inOrder = (names: readonly string[], pattern: RegExp): string[] =>
  names.filter((name) => pattern.test(name)).sort((one, other) => one.localeCompare(other, 'en', { numeric: true }));

/** The look-ups of a transition keep their order, but not their numbers. */
function withLookUpsOf({ left }: Rule, bindings: Bindings): Bindings {
  const needed = [...variablesOf([...left.facts, ...left.known])].map(({ name }) => name);
  const values = new Map(bindings);
  for (const pattern of LOOK_UPS) {
    const names = inOrder(needed, pattern);
    if (names.every((name) => bindings.has(name))) continue;
    const saved = inOrder([...bindings.keys()], pattern).flatMap((name) => bindings.get(name) ?? []);
    if (saved.length === names.length) names.forEach((name, index) => values.set(name, saved[index]));
  }
  return values;
}

/** The rule that the file names comes first. It is the only one if the model has no such transition. */
function readingsOf({ rule, bindings, role, label }: SavedStep, { rules }: Problem): TraceStep[] {
  const own = rules.filter(({ origin }) => origin?.role === role && origin.label === label);
  if (own.length === 0) return [{ rule, bindings }];
  const namedFirst = [...own.filter(({ name }) => name === rule), ...own.filter(({ name }) => name !== rule)];
  return namedFirst.map((each) => ({ rule: each.name, bindings: withLookUpsOf(each, bindings) }));
}

/** At least one. Where no rule of a transition can fire, the reading goes on with the first, for replay to say why. */
export function* ruleReadings(saved: readonly SavedStep[], problem: Problem, canRun: (steps: Steps) => boolean): Generator<Steps> {
  const options = saved.map((step) => readingsOf(step, problem));
  const pending = [{ steps: options.map(([first]) => first), settled: 0 }];
  for (let count = 0; count < MAX_READINGS; ) {
    const next = pending.pop();
    if (next === undefined) return;
    const { steps, settled } = next;
    const open = options.findIndex((readings, index) => index >= settled && readings.length > 1);
    const firing = open < 0 ? [] : options[open].filter((step) => canRun([...steps.slice(0, open), step]));
    pending.push(...firing.reverse().map((step) => ({ steps: steps.with(open, step), settled: open + 1 })));
    if (firing.length > 0) continue;
    count++;
    yield steps;
  }
}
