// `--verify`: a verdict for every goal, and all that could make it mean less than it seems to.
import { goalsOf, roleInstancesOf, withGoal } from '@avispa/backend';
import type { Detail, JsonReview, JsonReviewedGoal, Outcome } from '@avispa/report';
import { Engines } from './engines';
import { honestCheckOf } from './honest-check';
import { Judge } from './judge';
import { blankReview, type Model } from './model';
import { reachabilityOf } from './reachability';
import type { Request } from './request';

export interface Audience {
  /** Before any verdict. */
  announce(ids: readonly string[]): Promise<void>;
  /** As soon as it is settled, but for a shorter attack. */
  hear(goal: JsonReviewedGoal): Promise<void>;
  readonly interruption: AbortSignal;
}

function outcomeOf(goals: readonly JsonReviewedGoal[]): Outcome {
  if (goals.some(({ verdict }) => verdict === 'UNSAFE')) return 'attack';
  if (goals.length === 0 || goals.some(({ exercised }) => exercised === false)) return 'hollow';
  return goals.every(({ verdict, exercised }) => verdict === 'SAFE' && exercised) ? 'holds' : 'inconclusive';
}

function verdictOf(goals: readonly JsonReviewedGoal[]): Pick<JsonReview, 'summary' | 'details' | 'complete'> {
  if (goals.some(({ verdict }) => verdict === 'UNSAFE')) return { summary: 'UNSAFE', details: ['ATTACK_FOUND'], complete: false };
  const [open, cut] = [goals.filter(({ verdict }) => verdict === 'INCONCLUSIVE'), goals.filter(({ scope }) => scope === 'bounded-runs')];
  const detailsOf = (some: readonly JsonReviewedGoal[], base: Detail[]): Detail[] => [...new Set([...base, ...some.flatMap(({ opinions, verdict }) => opinions.find((opinion) => opinion.verdict === verdict)?.details ?? [])])];
  if (goals.length === 0 || open.length > 0) return { summary: 'INCONCLUSIVE', details: detailsOf(open, goals.length === 0 ? ['NOT_SUPPORTED'] : []), complete: false };
  const isProved = goals.every(({ scope }) => scope === 'any-sessions');
  return { summary: 'SAFE', details: detailsOf(cut, [isProved ? 'UNBOUNDED_NUMBER_OF_SESSIONS' : 'BOUNDED_NUMBER_OF_SESSIONS']), complete: cut.length === 0 };
}

/** `startedAt` is when the file's time limit began. @throws UsageError */
export async function verify(model: Model, request: Request, audience: Audience, startedAt: number): Promise<JsonReview> {
  const ids = goalsOf(withGoal(model.problem, request.goal)).map(({ id }) => id);
  const searchedAt = performance.now();
  const engines = new Engines(model.specification, request, startedAt + request.seconds * 1000);
  const interrupt = (): void => engines.interrupt();
  audience.interruption.addEventListener('abort', interrupt);
  try {
    await audience.announce(ids);
    const judge = new Judge(model, engines, request);
    const judgements = ids.map((id) => judge.judge(id));
    // The first back-ends start up while the honest agents run in this process.
    const hasRoles = model.problem.initialStates.some((initial) => roleInstancesOf(model.problem, initial).length > 0);
    const honest = new Promise(setImmediate).then(() => (hasRoles ? honestCheckOf(model, request, engines.secondsFor('nice to have')) : undefined));
    const reaching = honest.then((check) => reachabilityOf(withGoal(model.problem, request.goal), check?.courses ?? [], engines, request));
    const judging = judgements.map(async (judgement) => {
      const judged = await judgement;
      const goal = { ...judged, exercised: judged.exercised ?? (await reaching).exercised(judged.id) };
      await audience.hear(goal);
      return judge.shortened(goal);
    });
    const [goals, { deadTransitions, unfiredTransitions, partlyDead, comments }] = await Promise.all([Promise.all(judging), reaching]);
    const counts = engines.answers.map(({ statistics }) => statistics);
    return {
      ...blankReview('verify', model.source.name, model.warnings),
      ...verdictOf(goals),
      backend: request.module?.name ?? null,
      outcome: outcomeOf(goals),
      goals, deadTransitions, unfiredTransitions, partlyDead, comments,
      honestRun: (await honest)?.honestRun ?? null,
      statistics: {
        parseSeconds: Math.round(searchedAt - startedAt) / 1000,
        searchSeconds: Math.round(performance.now() - searchedAt) / 1000,
        states: counts.reduce((total, { states }) => total + states, 0),
        depth: Math.max(0, ...counts.map(({ depth }) => depth)),
      },
    };
  } finally {
    audience.interruption.removeEventListener('abort', interrupt);
    engines.dismiss();
  }
}
