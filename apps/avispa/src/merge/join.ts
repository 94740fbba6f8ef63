// The results of all shares of a search, as the result of the whole.
import type { Detail, JsonGoal, JsonResult, JsonShard, JsonShardFindings, JsonTransition } from '@avispa/report';
import { listInWords } from '@avispa/source';

export interface ShardResult extends JsonResult {
  readonly shard: JsonShard;
}

type Joined = Pick<JsonResult, 'summary' | 'details' | 'complete' | 'goals' | 'deadTransitions' | 'unfiredTransitions' | 'comments'>;

const MAX_NAMED_SHARES = 20;

const union = <Item>(lists: readonly (readonly Item[])[]): Item[] => [...new Set(lists.flat())];

const attackLength = ({ goals }: JsonResult): number => Math.min(...goals.map(({ attack }) => attack?.steps.length ?? Infinity));

function inconclusive(results: readonly ShardResult[], details: readonly Detail[], comments: readonly string[]): Joined {
  const goals = union(results.map((result) => result.goals.map(({ id }) => id))).map((id): JsonGoal => ({ id, verdict: 'INCONCLUSIVE', checked: true, exercised: null, attack: null }));
  return { summary: 'INCONCLUSIVE', details, complete: false, goals, deadTransitions: [], unfiredTransitions: [], comments };
}

function joinedGoal(id: string, parts: readonly JsonShardFindings[]): JsonGoal {
  const found = parts.map(({ goals }) => goals.find((goal) => goal.id === id));
  const exercised = found.some((goal) => goal?.exercised) || (found.every((goal) => goal?.exercised === false) ? false : null);
  return { id, verdict: found.every((goal) => goal?.clear) ? 'SAFE' : 'INCONCLUSIVE', checked: true, exercised, attack: null };
}

function joinedFindings(parts: readonly JsonShardFindings[]): Joined {
  const complete = parts.every((part) => part.complete);
  const unfiredIn = ({ deadTransitions, unfiredTransitions }: JsonShardFindings): JsonTransition[] => [...deadTransitions, ...unfiredTransitions];
  const unfired = unfiredIn(parts[0]).filter(({ step }) => parts.every((part) => unfiredIn(part).some((other) => other.step === step)));
  // A share that no bound cut words these differently, and what it says "never" of holds within the bounds too.
  const cut = parts.filter((part) => complete || !part.complete);
  const subjectOf = (comment: string): string => comment.replace(/ (can never fire|never fires|says nothing).*/, '');
  const hollow = cut[0].hollowComments.filter((comment) => parts.every((part) => part.hollowComments.map(subjectOf).includes(subjectOf(comment))));
  return {
    summary: parts.every(({ clear }) => clear) ? 'SAFE' : 'INCONCLUSIVE',
    details: union(parts.toSorted((one, other) => Number(one.clear) - Number(other.clear)).map(({ details }) => details)),
    complete,
    goals: parts[0].goals.map(({ id }) => joinedGoal(id, parts)),
    deadTransitions: complete ? unfired : [],
    unfiredTransitions: complete ? [] : unfired,
    comments: [...union(parts.map(({ comments }) => comments)), ...hollow],
  };
}

function withoutAttack(results: readonly ShardResult[]): Joined {
  const { count } = results[0].shard;
  const findings = new Map(results.flatMap(({ shard }) => (shard.findings ? [[shard.index, shard.findings] as const] : [])));
  if (findings.size < count) {
    const stopped = results.filter(({ shard }) => !findings.has(shard.index));
    const tried = new Set(results.map(({ shard }) => shard.index));
    const missing = Array.from({ length: count }, (_, place) => place + 1).filter((index) => !tried.has(index)).map(String);
    const named = missing.length > MAX_NAMED_SHARES ? [...missing.slice(0, MAX_NAMED_SHARES), `${missing.length - MAX_NAMED_SHARES} more`] : missing;
    return inconclusive(results, union([['PARTIAL_SEARCH'], ...stopped.map(({ details }) => details)]), [
      ...(missing.length > 0 ? [`Of ${count} shares, there is no result for ${listInWords(named, 'and')}.`] : []),
      ...stopped.map(({ shard, comments }) => `Share ${shard.index} was not finished. ${comments.join(' ')}`),
    ]);
  }
  const parts = [...findings.values()];
  if (parts.every(({ clear }) => clear) && parts.some(({ frontier }) => frontier !== parts[0].frontier)) {
    return inconclusive(results, ['PARTIAL_SEARCH'], ['The shares divided the search differently, so they may not cover it.']);
  }
  return joinedFindings(parts);
}

/** There is at least one result, and all are of one search. */
export function join(results: readonly ShardResult[]): JsonResult {
  const [attacked] = results.filter(({ summary }) => summary === 'UNSAFE').sort((one, other) => attackLength(one) - attackLength(other));
  const total = (figure: keyof JsonResult['statistics']): number => Math.round(1000 * results.reduce((sum, { statistics }) => sum + (statistics[figure] ?? 0), 0)) / 1000;
  const depth = Math.max(...results.map(({ statistics }) => statistics.depth));
  const statistics = { parseSeconds: total('parseSeconds'), searchSeconds: total('searchSeconds'), states: total('states'), depth };
  return { ...(attacked ?? { ...results[0], ...withoutAttack(results) }), shard: null, statistics };
}
