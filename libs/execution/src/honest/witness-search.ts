// Looks through the passive runs for ones that fire given rules.
import type { Rule } from '@avispa/if';
import { repetitions, type PassiveNetwork, type PassiveState } from './passive-network';
import type { Bounds } from './saturation';

export interface Witnesses {
  /** For each rule that was seen to fire, a run that ends with it. */
  readonly runs: ReadonlyMap<Rule, PassiveState>;
  /** Whether the effort sufficed. */
  readonly isDecided: boolean;
  readonly cutByLoopBound: boolean;
}

function keyOf({ instances, shared, messages, constraints }: PassiveState): string {
  const unordered = [...shared.map(({ id }) => `${id}`), ...messages.map(({ term, sender }) => `${sender}:${term.id}`)].sort();
  const locals = instances.map(({ local, history }) => `${local.id}:${history.length}`);
  return [...locals, ...unordered, ...constraints.inequalities.map(({ left, right }) => `${left.id}/${right.id}`)].join();
}

/**
 * The rarer the step that led to a state, the sooner the state is expanded, and the newest of equals first.
 * So the search follows a conversation to its end, but does not dwell on the interleavings of steps that it has seen.
 */
export function findWitnesses(network: PassiveNetwork, wanted: readonly Rule[], bounds: Bounds): Witnesses {
  const runs = new Map<Rule, PassiveState>();
  const seen = new Set<string>();
  const timesTaken = new Map<string, number>();
  const byRarity: PassiveState[][] = [[network.root]];
  let cutByLoopBound = false;
  const expand = (state: PassiveState): void => state.instances.forEach((instance, thread) => {
    for (const offer of network.offersOf(thread, instance)) {
      const moves = network.moves(thread, offer, state);
      const isCut = moves.length > 0 && repetitions(instance, offer) >= bounds.loops;
      cutByLoopBound ||= isCut;
      for (const move of isCut ? [] : moves) {
        const next = network.after(state, move);
        if (!runs.has(offer.source.rule)) runs.set(offer.source.rule, next);
        const key = keyOf(next);
        if (seen.has(key)) continue;
        seen.add(key);
        const step = `${thread} ${next.instances[thread].local.id}`;
        const times = timesTaken.get(step) ?? 0;
        timesTaken.set(step, times + 1);
        (byRarity[Math.floor(Math.log2(times + 1)) + repetitions(instance, offer)] ??= []).push(next);
      }
    }
  });
  while (!wanted.every((rule) => runs.has(rule))) {
    const state = byRarity.find((states) => states?.length > 0)?.pop();
    if (state === undefined) break;
    if (network.effort > bounds.effort) return { runs, isDecided: false, cutByLoopBound };
    expand(state);
  }
  return { runs, isDecided: true, cutByLoopBound };
}
