// Which rules can fire with a passive intruder. An ordinary run settles most models; the rules that it leaves out
// are ruled out by saturation, or searched for, under a loop bound that grows while it matters.
import type { Rule } from '@avispa/if';
import { isForIntruder } from './excuses';
import { honestRun } from './honest-run';
import { movesOf, type PassiveNetwork, type PassiveState } from './passive-network';
import { saturate } from './saturation';
import { findWitnesses } from './witness-search';

const ORDINARY_LOOPS = 3;
const LOOP_BOUNDS = [1, 3, 10, 30];
/** For each saturation and each search. It is a count, so that the answer does not depend on the machine. */
const EFFORT = 1_000_000;

export interface Executability {
  /** The ordinary run first, then one for each further rule that can fire. */
  readonly runs: readonly PassiveState[];
  /** Rules that fire in no passive run within the loop bound. */
  readonly stuck: readonly Rule[];
  /** Absent if no bound cut a run. */
  readonly loopBound?: number;
  /** Rules that were not seen to fire, but not ruled out. */
  readonly undecided: readonly Rule[];
}

export const rulesOf = (run: PassiveState): Rule[] => movesOf(run).map(({ offer }) => offer.source.rule);

export function checkExecutability(network: PassiveNetwork, effort = EFFORT): Executability {
  const { threading } = network;
  const rules = threading.rules.filter((rule) => !isForIntruder(rule, threading)).map(({ rule }) => rule);
  const runs = [honestRun(network, ORDINARY_LOOPS)];
  const unfired = (): Rule[] => {
    const fired = new Set(runs.flatMap(rulesOf));
    return rules.filter((rule) => !fired.has(rule));
  };
  let stuck: readonly Rule[] = [];
  let loopBound: number | undefined;
  for (const loops of LOOP_BOUNDS) {
    if (unfired().length === 0) break;
    const saturation = saturate(network, { loops, effort: network.effort + effort });
    const possible = unfired().filter((rule) => saturation?.rules.has(rule) ?? true);
    const witnesses = findWitnesses(network, possible, { loops, effort: network.effort + effort });
    for (const [rule, run] of [...witnesses.runs].reverse()) if (unfired().includes(rule)) runs.push(run);
    if (!witnesses.isDecided && saturation === undefined) break;
    stuck = unfired().filter((rule) => witnesses.isDecided || !possible.includes(rule));
    loopBound = (saturation?.cutByLoopBound ?? witnesses.cutByLoopBound) ? loops : undefined;
    if (loopBound === undefined) break;
  }
  // One pass through a loop proves too little.
  const proven = unfired().filter((rule) => stuck.includes(rule) && loopBound !== 1);
  return { runs, stuck: proven, loopBound, undecided: unfired().filter((rule) => !proven.includes(rule)) };
}
