// `--check`, and its part in `--verify`.
import { checkHonestRun, type HonestCheck } from '@avispa/execution';
import type { JsonReview } from '@avispa/report';
import type { Theory } from '@avispa/terms';
import { LimitReached, unlessLimited } from './limits';
import { blankReview, type Model } from './model';
import type { Request } from './request';

export const honestTheoryOf = ({ typing }: Request): Theory => ({ typed: typing !== 'no', roots: false });

function tryHonestRuns({ problem }: Model, request: Request, seconds: number): HonestCheck | LimitReached {
  return unlessLimited(request, seconds, (checkpoint) => checkHonestRun(problem, { theory: honestTheoryOf(request), checkpoint }));
}

/** Absent if it takes longer, or if the messages grow too large. */
export function honestCheckOf(model: Model, request: Request, seconds: number): HonestCheck | undefined {
  const outcome = tryHonestRuns(model, request, seconds);
  return outcome instanceof LimitReached ? undefined : outcome;
}

/** `seconds` is what the translation has left of the time limit. */
export function check(model: Model, request: Request, seconds: number): JsonReview {
  const review = blankReview('check', model.source.name, model.warnings);
  const outcome = tryHonestRuns(model, request, seconds);
  if (!(outcome instanceof LimitReached)) return { ...review, outcome: outcome.honestRun.outcome, honestRun: outcome.honestRun };
  const reason = outcome.detail === 'TIME_OUT' ? `The honest runs were too long to try within ${request.seconds} s.` : outcome.message;
  return { ...review, details: [outcome.detail], comments: [reason] };
}
