// What the user asks of an analysis, whichever back-end makes it.
import type { Problem } from '@avispa/if';
import { listInWords } from '@avispa/source';
import { positiveNumber, UsageError, wholeNumber, type GivenOptions, type OptionSpec } from './command-line';
import { goalsOf } from './goals';
import { premisesOf, type Question } from './premises';
import { defaultJobs, type Shard } from './sharing/shares';

export interface Commission {
  /** Whether the result will show which rules never fire. */
  readonly wantsFiredRules: boolean;
  /** The id of the one goal to analyse. */
  readonly goal?: string;
  /** Whether the rules that fire are all that is asked for. */
  readonly reachOnly?: boolean;
  readonly shard?: Shard;
  /** The threads of a search that outlasts the seconds, and the command line from which each sets itself up. */
  readonly crew?: { readonly jobs: number; readonly afterSeconds: number; readonly args: readonly string[] };
}

export const GOAL_OPTION: OptionSpec = { names: ['--goal'], value: 'ID', help: 'Analyse only this goal, such as secrecy_of_na' };

/** For a back-end that explores all runs. */
export const EXPLORATION_OPTIONS: readonly OptionSpec[] = [
  { names: ['--reach'], help: 'Check no goal; only list the transitions that never fire' },
  { names: ['--jobs'], value: 'N', help: 'Threads for a search that outlasts a second (default: the cores, up to 4)' },
  { names: ['--jobs-after'], value: 'SECONDS', help: 'Start the threads after this time instead; 0 is at once' },
  { names: ['--shard'], value: 'K/N', help: 'Search only the Kth of N fixed shares, for avispa --merge' },
];

const MAX_JOBS = 256;

/** These may differ between the shards of one search. */
const INCIDENTAL_OPTIONS = ['--shard', '--jobs', '--jobs-after', '--timeout', '--max-memory', '--json', '--input-name'];

function shardOf(options: GivenOptions): Shard | undefined {
  const given = options.get('--shard')?.value;
  if (given === undefined) return undefined;
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(given) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw new UsageError(`--shard needs K/N with K from 1 to N, such as 2/8, not "${given}".`);
  const settings = [...options].filter(([key]) => !INCIDENTAL_OPTIONS.includes(key)).map(([key, { value }]) => `${key}=${value}`).sort();
  return { index, count, settings };
}

/** @throws UsageError */
export function commissionOf(options: GivenOptions, args: readonly string[], exploresAllRuns: boolean): Commission {
  const goal = options.get('--goal')?.value;
  if (!exploresAllRuns) return { wantsFiredRules: options.has('--json'), goal };
  const jobs = wholeNumber(options.get('--jobs')) ?? defaultJobs();
  if (jobs < 1 || jobs > MAX_JOBS) throw new UsageError(`--jobs needs a number from 1 to ${MAX_JOBS}, not ${jobs}.`);
  const after = options.get('--jobs-after');
  const afterSeconds = after?.value === '0' ? 0 : (positiveNumber(after) ?? 1);
  return { wantsFiredRules: true, goal, reachOnly: options.has('--reach'), shard: shardOf(options), crew: jobs > 1 ? { jobs, afterSeconds, args } : undefined };
}

/** @throws UsageError */
export function withGoal(problem: Problem, id: string | undefined): Problem {
  if (id === undefined) return problem;
  const goals = goalsOf(problem);
  const goal = goals.find((candidate) => candidate.id === id);
  if (goal === undefined) {
    const known = goals.length === 0 ? 'the specification has none' : `the specification has ${listInWords(goals.map((other) => other.id), 'and')}`;
    throw new UsageError(`There is no goal ${id}: ${known}.`);
  }
  return { ...problem, attackStates: goal.attackStates, uncheckedProperties: problem.uncheckedProperties.filter((name) => name === id) };
}

export function toBeSearched(problem: Problem, { reachOnly, wantsFiredRules }: Commission): Question {
  const { attackStates } = problem;
  return { ...problem, attackStates: reachOnly ? [] : attackStates, premises: wantsFiredRules ? attackStates.flatMap(premisesOf) : [] };
}
