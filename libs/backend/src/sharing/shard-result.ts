// A share without an attack says nothing about the model, so its result is inconclusive and keeps what a merge needs.
import { digestOf, searchDigest, type ShardFindings } from '@avispa/report';
import { VERSION } from '@avispa/source';
import type { Conclusion } from '../conclude';
import type { Shard } from './shares';

/** Comments name the file's place on the machine that translated it. */
const essenceOf = (specification: string): string => specification.replace(/%.*/g, '').replace(/\s+/g, ' ');

export interface ShardSearch {
  readonly shard: Shard;
  readonly specification: string;
  /** Absent unless the share was searched to its end without an attack. */
  readonly frontier?: string;
}

export function asShardResult(conclusion: Conclusion, { shard, specification, frontier }: ShardSearch): Conclusion {
  const { index, count, settings } = shard;
  const identity = { index, count, search: searchDigest([VERSION, essenceOf(specification), ...settings]) };
  if (frontier === undefined) return { ...conclusion, shard: identity };
  const { summary, details, complete, goals, deadTransitions, unfiredTransitions = [], comments, hollowComments = [] } = conclusion;
  const findings: ShardFindings = {
    frontier: digestOf(frontier),
    clear: summary === 'SAFE',
    goals: goals.map(({ id, verdict, exercised }) => ({ id, clear: verdict === 'SAFE', exercised })),
    details, complete, deadTransitions, unfiredTransitions, comments, hollowComments,
  };
  return {
    summary: 'INCONCLUSIVE',
    details: ['PARTIAL_SEARCH'],
    complete: false,
    goals: goals.map(({ id }) => ({ id, verdict: 'INCONCLUSIVE' })),
    deadTransitions: [],
    comments: [`No attack was found in share ${index} of ${count}. avispa --merge joins the --json results of all shares.`],
    shard: { ...identity, findings },
  };
}
