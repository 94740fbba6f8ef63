// `--check`, and its part in `--verify`.
import { checkHonestRun, type HonestCheck } from '@avispa/execution';
import type { JsonReview } from '@avispa/report';
import { isStackOverflow } from '@avispa/source';
import type { Theory } from '@avispa/terms';
import { blankReview, type Model } from './model';
import type { Request } from './request';

class OutOfTime extends Error {}

export const honestTheoryOf = ({ typing }: Request): Theory => ({ typed: typing !== 'no', roots: false });

/** Absent if it takes longer, or if the messages grow too deep. */
export function honestCheckOf({ problem }: Model, request: Request, seconds: number): HonestCheck | undefined {
  const deadline = performance.now() + seconds * 1000;
  const checkpoint = (): void => {
    if (performance.now() > deadline) throw new OutOfTime();
  };
  try {
    return checkHonestRun(problem, { theory: honestTheoryOf(request), checkpoint });
  } catch (thrown) {
    if (thrown instanceof OutOfTime || isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}

export function check(model: Model, request: Request): JsonReview {
  const review = blankReview('check', model.source.name, model.warnings);
  const honestRun = honestCheckOf(model, request, request.seconds)?.honestRun;
  if (honestRun) return { ...review, outcome: honestRun.outcome, honestRun };
  return { ...review, details: ['TIME_OUT'], comments: [`The honest runs were too long to try within ${request.seconds} s.`] };
}
