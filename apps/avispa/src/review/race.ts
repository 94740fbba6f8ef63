// One question for CL-AtSe and OFMC. CL-AtSe is usually the faster, so it starts alone. OFMC takes any IF and has no bound
// on loops; it joins in if CL-AtSe is slow or its answer is not complete. The first complete answer stops the other.
import type { JsonResult } from '@avispa/report';
import { CL_ATSE, OFMC, type Engines, type Inquiry, type Worth } from './engines';
import type { Request } from './request';

/** `bounded` is an answer for the runs within a bound, and `open` is none. */
export type Standing = 'complete' | 'bounded' | 'open';

export interface Race {
  readonly args: readonly string[];
  readonly standingOf: (result: JsonResult) => Standing;
  /** Whether both answers are wanted in any case. */
  readonly wantsBoth?: boolean;
  /** Called if CL-AtSe is slow. */
  readonly onDelay?: () => void;
}

export const isStopped = ({ details }: Pick<JsonResult, 'details'>): boolean => details.includes('TIME_OUT') || details.includes('INTERRUPTED');

/** Untyped, only CL-AtSe takes (A.B).C for A.B.C, so it has runs that OFMC lacks. */
export const lacksRuns = ({ backend, details }: Pick<JsonResult, 'backend' | 'details'>, { typing }: Request): boolean =>
  backend === OFMC.name && typing === 'no' && !details.includes('ATTACK_FOUND');

/** What OFMC's answer is still worth, given that of CL-AtSe. */
function worthAfter(standing: Standing, { wantsBoth }: Race): Worth | undefined {
  if (standing === 'open') return 'needed';
  if (wantsBoth) return 'second opinion';
  return standing === 'bounded' ? 'nice to have' : undefined;
}

/** The answers, CL-AtSe's first, without that of one that was stopped in favour of the other. @throws UsageError */
export async function race(engines: Engines, request: Request, question: Race): Promise<JsonResult[]> {
  const { args, standingOf, wantsBoth = false } = question;
  const first = engines.put(CL_ATSE, args, 'needed');
  const early = await Promise.race([first.answer, first.slow]);
  if (early) {
    const worth = isStopped(early) ? undefined : worthAfter(standingOf(early), question);
    return worth ? [early, await engines.ask(OFMC, args, worth)] : [early];
  }
  question.onDelay?.();
  const second = engines.putBeside(OFMC, args, 'needed');
  const losers = new Set<Inquiry>();
  const drop = (loser: Inquiry): void => {
    losers.add(loser);
    loser.limit(0);
  };
  let isEitherDone = false;
  const answers = await Promise.all([
    first.answer.then((answer) => {
      const worth = worthAfter(standingOf(answer), question);
      if (worth) second.limit(engines.secondsFor(worth));
      else if (!isEitherDone) drop(second);
      isEitherDone = true;
      return answer;
    }),
    second.answer.then((answer) => {
      if (!isEitherDone && !wantsBoth && standingOf(answer) === 'complete' && !lacksRuns(answer, request)) drop(first);
      isEitherDone = true;
      return answer;
    }),
  ]);
  return answers.filter((_, place) => !losers.has([first, second][place]));
}
