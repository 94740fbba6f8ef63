// From the way a search ended to the verdict. This is the only place that says SAFE or UNSAFE.
import type { Problem } from '@avispa/if';
import type { Detail, GoalResult, Result } from '@avispa/report';
import { listInWords } from '@avispa/source';
import type { Theory } from '@avispa/terms';
import { toAttack } from './attack';
import type { Commission } from './commission';
import type { Ending, Stop } from './ending';
import { goalsOf, type Goal } from './goals';
import { hollownessOf } from './hollowness';
import type { Confirmed } from './referee';
import type { Approximation, Exhausted, Progress } from './search';

export type Conclusion = Pick<Result, 'summary' | 'details' | 'complete' | 'goals' | 'deadTransitions' | 'unfiredTransitions' | 'comments' | 'shard'> & {
  /** They follow the other comments. They are apart because they hold for a divided search only if they do in each share. */
  readonly hollowComments?: readonly string[];
};

export interface Findings {
  /** Absent if the analysis was stopped before the problem had been read. */
  readonly problem?: Problem;
  readonly theory: Theory;
  readonly progress: Progress;
  readonly commission?: Commission;
  /** Why replay refused the first candidate that it refused. */
  readonly refusal?: string;
}

function inconclusive({ problem }: Findings, detail: Detail, comments: readonly string[]): Conclusion {
  const goals = (problem ? goalsOf(problem) : []).map(({ id }): GoalResult => ({ id, verdict: 'INCONCLUSIVE' }));
  return { summary: 'INCONCLUSIVE', details: [detail], complete: false, goals, deadTransitions: [], comments };
}

export function explainStop(stop: Stop): [Detail, string] {
  switch (stop.kind) {
    case 'timeOut':
      return ['TIME_OUT', `The time limit of ${stop.seconds} s was reached.`];
    case 'memoryOut':
      return ['MEMORY_OUT', `The memory limit of ${Math.round(stop.megabytes)} MB was reached; --max-memory sets it.`];
    case 'addressesOut':
      return ['MEMORY_OUT', `The limit of ${Math.round(stop.megabytes)} MB on addresses was reached; ulimit -v sets it.`];
    case 'overflow':
      return ['MEMORY_OUT', 'A term, a run or a table grew larger than the runtime can handle.'];
    case 'interrupted':
      return ['INTERRUPTED', 'The analysis was interrupted.'];
  }
}

function refusalComments({ refusal }: Findings): string[] {
  return refusal === undefined ? [] : [`The search proposed an attack that did not replay: ${refusal}.`];
}

function stopped(stop: Stop, findings: Findings): Conclusion {
  const [detail, reason] = explainStop(stop);
  const { states, depth } = findings.progress;
  const reach = findings.problem ? `The search had visited ${states} states, in runs of up to ${depth} steps.` : 'The search had not begun.';
  return inconclusive(findings, detail, [reason, reach, ...refusalComments(findings)]);
}

function attacked(attacks: readonly Confirmed[], problem: Problem, findings: Findings): Conclusion {
  if (problem.approximations.length > 0) {
    const doubt = `The rules allow an attack on ${attacks[0].run.attackState.name}, but they allow more than the model does:`;
    return inconclusive(findings, 'NOT_SUPPORTED', [doubt, ...problem.approximations]);
  }
  const goals = goalsOf(problem).map(({ id, attackStates }): GoalResult => {
    const attack = attacks.findLast(({ run }) => attackStates.includes(run.attackState));
    return attack ? { id, verdict: 'UNSAFE', exercised: true, attack: toAttack(attack, findings.theory) } : { id, verdict: 'INCONCLUSIVE' };
  });
  return { summary: 'UNSAFE', details: ['ATTACK_FOUND'], complete: false, goals, deadTransitions: [], comments: [] };
}

function judgedApart({ id, attackStates }: Goal, { detail, findings }: Approximation): GoalResult {
  const found = attackStates.map(({ name }) => findings.get(name));
  if (found.length === 0 || found.includes(undefined)) return { id, verdict: 'INCONCLUSIVE', checked: false };
  if (detail === 'UNDER_APPROXIMATION' || found.includes('unknown')) return { id, verdict: 'INCONCLUSIVE' };
  return { id, verdict: 'SAFE', exercised: found.includes('proved') ? undefined : false };
}

/** The summary speaks of the goals that were checked, and a comment names the others. */
function approximated(ending: Extract<Ending, { kind: 'approximated' }>, problem: Problem, findings: Findings): Conclusion {
  const attack = ending.attacks.length > 0 ? attacked(ending.attacks, problem, findings) : undefined;
  const goals = goalsOf(problem).map((goal, index) => (attack?.goals[index].attack ? attack.goals[index] : judgedApart(goal, ending)));
  const skipped = goals.filter(({ checked }) => checked === false).map(({ id }) => id);
  const comments = [...(attack?.comments ?? []), ...ending.comments, ...(skipped.length > 0 ? [`Not checked: ${listInWords(skipped, 'and')}.`] : [])];
  const rest = { complete: false, goals, deadTransitions: [], comments };
  if (attack) return { ...rest, summary: attack.summary, details: [...attack.details, ending.detail] };
  if (skipped.length === goals.length) return { ...rest, summary: 'INCONCLUSIVE', details: ['NOT_SUPPORTED'] };
  const isProved = goals.every(({ verdict, checked }) => verdict === 'SAFE' || checked === false);
  const details: Detail[] = ending.detail === 'OVER_APPROXIMATION' ? [ending.detail, 'UNBOUNDED_NUMBER_OF_SESSIONS'] : [ending.detail];
  return { ...rest, summary: isProved ? 'SAFE' : 'INCONCLUSIVE', details };
}

function uncheckedComments({ attackStates, uncheckedProperties }: Problem): string[] {
  if (uncheckedProperties.length === 0) return attackStates.length === 0 ? ['The specification has no goal, so nothing was checked.'] : [];
  const others = attackStates.length === 0 ? [] : ['No attack was found on the other goals.'];
  return [`Not checked, for want of an attack state: ${listInWords(uncheckedProperties, 'and')}.`, ...others];
}

function summarised(problem: Problem, bounds: readonly Detail[], reachOnly: boolean): Pick<Conclusion, 'summary' | 'details' | 'comments'> {
  if (reachOnly) return { summary: 'INCONCLUSIVE', details: ['NOT_ANALYSED', ...bounds], comments: ['No goal was checked, only which transitions can fire.'] };
  const comments = uncheckedComments(problem);
  if (comments.length === 0) return { summary: 'SAFE', details: bounds, comments };
  // The bounds stay, because they qualify the goals that were checked.
  return { summary: 'INCONCLUSIVE', details: ['NOT_SUPPORTED', ...(problem.attackStates.length > 0 ? bounds : [])], comments };
}

function exhausted(outcome: Exhausted, problem: Problem, findings: Findings): Conclusion {
  const { cutByDepth, cuts = [], gaps, undecidedRules: undecided = [], metPremises: met = [], unmetPremises: unmet = [] } = outcome;
  const doubts = [...new Set(gaps), ...refusalComments(findings)];
  if (doubts.length > 0) return inconclusive(findings, 'NOT_SUPPORTED', doubts);
  const { wantsFiredRules = false, reachOnly = false } = findings.commission ?? {};
  const complete = !cutByDepth && cuts.length === 0;
  const goals = goalsOf(problem);
  const firings = { fired: findings.progress.firedRules, undecided, met, unmet, complete, wasLimited: !reachOnly };
  const hollowness = wantsFiredRules ? hollownessOf(problem, findings.theory, goals, firings) : undefined;
  const unfired = hollowness?.unfired ?? [];
  const depthBound: Detail[] = cutByDepth ? ['BOUNDED_SEARCH_DEPTH'] : [];
  const { summary, details, comments } = summarised(problem, ['BOUNDED_NUMBER_OF_SESSIONS', ...new Set([...depthBound, ...cuts.map(({ detail }) => detail)])], reachOnly);
  return {
    summary,
    details,
    complete,
    goals: goals.map((goal) => ({ id: goal.id, verdict: goal.attackStates.length > 0 && !reachOnly ? 'SAFE' : 'INCONCLUSIVE', exercised: hollowness?.exercised(goal) })),
    deadTransitions: complete ? unfired : [],
    unfiredTransitions: complete ? [] : unfired,
    comments: [...comments, ...new Set(cuts.map(({ reason }) => reason)), ...(hollowness?.doubts ?? [])],
    hollowComments: hollowness?.comments,
  };
}

export function conclude(ending: Ending, findings: Findings): Conclusion {
  if (ending.kind === 'unfit') return inconclusive(findings, 'NOT_SUPPORTED', ending.comments);
  if (ending.kind === 'unsearched') return inconclusive(findings, 'NOT_ANALYSED', []);
  if (ending.kind !== 'attack' && ending.kind !== 'exhausted' && ending.kind !== 'approximated') return stopped(ending, findings);
  const { problem } = findings;
  if (problem === undefined) throw new Error('a search ended without a problem');
  if (ending.kind === 'approximated') return approximated(ending, problem, findings);
  return ending.kind === 'attack' ? attacked(ending.attacks, problem, findings) : exhausted(ending, problem, findings);
}
