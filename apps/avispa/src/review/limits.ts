// The limits of a request, on the work that this process and the translator do. Each back-end keeps to them by itself.
import fs from 'node:fs';
import { explainStop, supervised, type Stop } from '@avispa/backend';
import type { Detail } from '@avispa/report';
import type { Child, Exit } from '../children';
import type { Request } from './request';

const WATCH_INTERVAL_MS = 20;

/** The message is a sentence for the user. */
export class LimitReached extends Error {
  readonly detail: Detail;

  /** It names the user's limit, not the part of it that was left. */
  constructor(stop: Stop, { seconds }: Request) {
    const [detail, reason] = explainStop(stop.kind === 'timeOut' ? { ...stop, seconds } : stop);
    super(reason);
    this.detail = detail;
  }
}

/** Synchronous work, which neither a timer nor a listener could stop. @throws LimitReached */
export function withinLimits<Value>(request: Request, seconds: number, work: (checkpoint: () => void) => Value): Value {
  const outcome = supervised({ seconds, megabytes: request.megabytes }, work);
  if (outcome.kind === 'done') return outcome.value;
  // Ctrl-C was only meant to get through the work: what it does is decided by whoever listens, or by nobody.
  if (outcome.kind === 'interrupted' && !process.emit('SIGINT', 'SIGINT')) process.kill(process.pid, 'SIGINT');
  throw new LimitReached(outcome, request);
}

/** For work that can be done without. */
export function unlessLimited<Value>(request: Request, seconds: number, work: (checkpoint: () => void) => Value): Value | LimitReached {
  try {
    return withinLimits(request, seconds, work);
  } catch (thrown) {
    if (thrown instanceof LimitReached) return thrown;
    throw thrown;
  }
}

/** Zero where the system does not tell. */
function residentMegabytesOf({ pid }: Child): number {
  try {
    return Number(/^VmRSS:\s+(\d+) kB/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

/** For a program that knows no limits. `deadline` is in the time of `performance.now`. @throws LimitReached */
export function exitWithinLimits(child: Child, request: Request, deadline: number): Promise<Exit> {
  const { seconds, megabytes } = request;
  const reachedLimit = (): Stop | undefined => {
    if (performance.now() > deadline) return { kind: 'timeOut', seconds };
    return megabytes !== undefined && residentMegabytesOf(child) > megabytes ? { kind: 'memoryOut', megabytes } : undefined;
  };
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => {
      const stop = reachedLimit();
      if (stop === undefined) return;
      clearInterval(timer);
      child.kill('SIGKILL');
      reject(new LimitReached(stop, request));
    }, WATCH_INTERVAL_MS);
    void child.exit.then(resolve, reject).finally(() => clearInterval(timer));
  });
}
