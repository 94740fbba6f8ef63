// Runs the protocol among the honest agents, and says where and why it sticks.
import { withoutKnownSets, type InitialState, type Problem, type Rule } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import type { Cause, JsonHonestRun, JsonUnfired } from '@avispa/report';
import { groundRun } from '../ground-run';
import { isForIntruder, withoutExcuse } from '../honest/excuses';
import { checkExecutability, rulesOf } from '../honest/executability';
import { movesOf, PassiveNetwork } from '../honest/passive-network';
import { nameOfRule } from '../names';
import type { Setting } from './comparison';
import { obstaclesOf } from './obstacles';
import { stepsOf, stepsToJson, withoutRepeats } from './transcript';
import { ValueNames } from './wording';

export interface HonestCheck {
  readonly honestRun: JsonHonestRun;
  /** The runs that were tried, for replay. */
  readonly courses: readonly Pick<Trace, 'initialState' | 'steps'>[];
}

/** The larger effort is spent only where the outcome depends on it. */
const [FIRST_EFFORT, FULL_EFFORT] = [150_000, 1_000_000];

/** Causes before their consequences. */
const CAUSES: readonly Cause[] = ['mismatch', 'condition', 'state', 'silence', 'intruder', 'undecided', 'follows'];

function outcomeOf(unfired: readonly JsonUnfired[]): JsonHonestRun['outcome'] {
  const causes = unfired.filter(({ optional }) => !optional).map(({ cause }) => cause);
  const isDoubt = (cause: Cause): boolean => cause === 'intruder' || cause === 'undecided';
  if (causes.length === 0) return 'executable';
  return causes.some(isDoubt) && causes.every((cause) => isDoubt(cause) || cause === 'follows') ? 'inconclusive' : 'stuck';
}

function checkFrom(problem: Problem, initial: InitialState, setting: Setting, effort: number): HonestCheck {
  const gaps = new Set<string>();
  const network = new PassiveNetwork(problem, initial, { ...setting, constants: problem.constants, reportGap: (gap) => gaps.add(gap) });
  const { threading } = network;
  const { runs: ends, stuck, undecided, loopBound } = checkExecutability(network, effort);
  const runs = ends.map((end) => ({ end, steps: stepsOf(end) }));
  const fired = ends.flatMap(rulesOf);
  const taken = new Set(fired.map(nameOfRule));
  const unfired = threading.rules.filter(({ rule }) => !taken.has(nameOfRule(rule)));
  const blamed = withoutExcuse(stuck, threading, setting.theory);
  const doubtful = new Map(unfired.filter(({ rule }) => !blamed.includes(rule)).map((source): [Rule, 'intruder' | 'undecided'] =>
    [source.rule, undecided.includes(source.rule) && !isForIntruder(source, threading) ? 'undecided' : 'intruder']));
  const names = new ValueNames();
  const shown = withoutRepeats(runs.map(({ steps }) => steps)).map((steps) => stepsToJson(steps, names));
  const obstacles = obstaclesOf({ network, runs, unfired, doubtful }, names, setting).sort((left, right) => CAUSES.indexOf(left.cause) - CAUSES.indexOf(right.cause));
  const regrouping = runs.flatMap(({ steps }) => steps).filter(({ move }) => move.isRegrouped).map(({ move }) => nameOfRule(move.offer.source.rule));
  const comments = [
    ...[...new Set(regrouping)].map((name) => `The sender sets other outer brackets than ${name} expects. They were moved, as any intruder can.`),
    ...(loopBound !== undefined && blamed.length > 0 ? [`Each instance was allowed to repeat a transition ${loopBound} times.`] : []),
    ...gaps,
  ];
  const courses = ends.map((end) => ({ initialState: initial.name, steps: groundRun(movesOf(end)).steps }));
  return { honestRun: { outcome: outcomeOf(obstacles), runs: shown, unfired: obstacles, comments }, courses };
}

/** Of several initial states, the one from which most transitions fire is shown. */
export function checkHonestRun(given: Problem, setting: Setting): HonestCheck {
  const problem = withoutKnownSets(given);
  const checks = problem.initialStates.map((initial) => {
    const quick = checkFrom(problem, initial, setting, FIRST_EFFORT);
    const { outcome, unfired } = quick.honestRun;
    return outcome === 'inconclusive' && unfired.some(({ cause }) => cause === 'undecided') ? checkFrom(problem, initial, setting, FULL_EFFORT) : quick;
  });
  const [{ honestRun }] = checks.toSorted((left, right) => left.honestRun.unfired.length - right.honestRun.unfired.length);
  return { honestRun, courses: checks.flatMap(({ courses }) => courses) };
}
