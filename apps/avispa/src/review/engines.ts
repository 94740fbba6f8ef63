// Runs back-ends on one model, a few at a time and within one time limit.
import { setTimeout as delay } from 'node:timers/promises';
import { EXIT, UsageError } from '@avispa/backend';
import { resultToJson, unanalysed, type Detail, type JsonResult } from '@avispa/report';
import { start, type Child } from '../children';
import { MODULES, type Module } from '../modules';
import type { Request } from './request';

export const [CL_ATSE, OFMC, SATMC, TA4SP] = ['CL-AtSe', 'OFMC', 'SATMC', 'TA4SP'].map((name) => MODULES.find((module) => module.name === name) as Module);

/** How much of the time limit a question deserves. Only a `needed` one may take all of it. */
export type Worth = 'needed' | 'second opinion' | 'nice to have';

const SHARES: Readonly<Record<Worth, number>> = { needed: 1, 'second opinion': 1 / 6, 'nice to have': 1 / 24 };
/** Below this, a share would go to starting the process. */
const LEAST_SECONDS = 5;
/** A process that has run this long is slow. It lets the next one start, so that a hard goal does not hold up easy ones. */
const PATIENCE_MS = 2000;
const MOST_OVERLOAD = 3;
/** Time for a back-end to act on a Ctrl-C that the terminal sent it too. */
const FORWARDING_DELAY_MS = 300;
/** A back-end keeps its own limit. One that has not answered this long after the time limit, or after Ctrl-C, hangs and is killed. */
const GRACE_SECONDS = 1;
/** Timers take 32 bits. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const exploresAllRuns = (module: Module): boolean => module === CL_ATSE || module === OFMC;

const without = ({ name }: Module, detail: Detail, comment: string): JsonResult => resultToJson(unanalysed(detail, { backend: name, comments: [comment] }));

/** A question that a back-end has, or will get when its turn comes. */
export interface Inquiry {
  /** A back-end that fails gives an inconclusive result, so that the others still count. @throws UsageError */
  readonly answer: Promise<JsonResult>;
  /** Settles if the back-end has been at it for a while. */
  readonly slow: Promise<undefined>;
  /** Leaves a back-end that has started at most so many more seconds. */
  limit(seconds: number): void;
}

/** The end of a back-end's time. */
class Cutoff {
  readonly reached: Promise<'TIME_OUT' | 'INTERRUPTED'>;
  private reach?: (detail: 'TIME_OUT' | 'INTERRUPTED') => void;
  private readonly timers: NodeJS.Timeout[] = [];

  constructor() {
    this.reached = new Promise((resolve) => (this.reach = resolve));
  }

  within(seconds: number, detail: 'TIME_OUT' | 'INTERRUPTED' = 'TIME_OUT'): void {
    if (seconds * 1000 > LONGEST_TIMER_MS) return;
    // If this process was busy, an answer may be waiting to be read.
    this.timers.push(setTimeout(() => setImmediate(() => this.reach?.(detail)), Math.max(0, seconds * 1000)).unref());
  }

  cancel(): void {
    this.timers.forEach(clearTimeout);
  }
}

export class Engines {
  readonly answers: JsonResult[] = [];
  private readonly children = new Map<Child, Cutoff>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private young = 0;
  private isStopped = false;

  /** `deadline` is in the time of `performance.now`. */
  constructor(private readonly specification: string, private readonly request: Request, private readonly deadline: number) {}

  secondsFor(worth: Worth): number {
    return Math.min((this.deadline - performance.now()) / 1000, Math.max(LEAST_SECONDS, SHARES[worth] * this.request.seconds));
  }

  /** @throws UsageError */
  ask(module: Module, args: readonly string[], worth: Worth): Promise<JsonResult> {
    return this.put(module, args, worth).answer;
  }

  put(module: Module, args: readonly string[], worth: Worth): Inquiry {
    const turn = new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.admit();
    });
    const inquiry = this.inquire(module, args, worth, turn);
    const leave = (): void => {
      this.running--;
      this.admit();
    };
    const done = inquiry.answer.then(leave, leave);
    void Promise.race([inquiry.slow, done]).then(() => {
      this.young--;
      this.admit();
    });
    return inquiry;
  }

  /** For help with a slow question, which must not wait for a place that only slow ones hold. */
  putBeside(module: Module, args: readonly string[], worth: Worth): Inquiry {
    return this.inquire(module, args, worth, Promise.resolve());
  }

  /** The back-ends that run say how far they got, and no other starts. */
  interrupt(): void {
    this.isStopped = true;
    setTimeout(() => this.children.forEach((cutoff, child) => {
      child.kill('SIGINT');
      cutoff.within(GRACE_SECONDS, 'INTERRUPTED');
    }), FORWARDING_DELAY_MS).unref();
  }

  /** For the ones whose answers nobody waits for. */
  dismiss(): void {
    this.isStopped = true;
    for (const child of this.children.keys()) child.kill('SIGKILL');
  }

  private admit(): void {
    const { jobs } = this.request;
    while (this.waiting.length > 0 && this.young < jobs && this.running < MOST_OVERLOAD * jobs) {
      this.young++;
      this.running++;
      this.waiting.shift()?.();
    }
  }

  private inquire(module: Module, args: readonly string[], worth: Worth, turn: Promise<void>): Inquiry {
    const cutoff = new Cutoff();
    const slow = turn.then(() => delay(PATIENCE_MS, undefined, { ref: false }));
    const answer = turn.then(async () => {
      const result = await this.run(module, args, this.secondsFor(worth), cutoff).finally(() => cutoff.cancel());
      this.answers.push(result);
      return result;
    });
    return { answer, slow, limit: (seconds) => cutoff.within(seconds) };
  }

  private async run(module: Module, args: readonly string[], seconds: number, cutoff: Cutoff): Promise<JsonResult> {
    if (this.isStopped) return without(module, 'INTERRUPTED', 'The search had not begun.');
    if (seconds < 0.001) return without(module, 'TIME_OUT', 'The search had not begun.');
    const { typing, megabytes, bounds, module: named = CL_ATSE } = this.request;
    const { typings } = module.program;
    const words = [
      // Replay and the other back-ends respect compound types, which SATMC does only if it is told to.
      ...((typing === 'yes' ? typings.strongly : undefined) ?? typings[typing] ?? []),
      ...['--json', '--timeout', seconds.toFixed(3)],
      ...(megabytes === undefined ? [] : ['--max-memory', String(megabytes)]),
      ...(exploresAllRuns(module) ? ['--jobs', '1'] : []),
      ...(module === OFMC ? ['--read-sets'] : []),
      ...args,
      ...(module === named ? bounds : []),
    ];
    let child: Child;
    try {
      child = start(module.program, words, { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' });
    } catch (thrown) {
      return without(module, 'NOT_ANALYSED', `${module.name} could not be started: ${(thrown as Error).message}.`);
    }
    this.children.set(child, cutoff);
    // A back-end's own clock starts later, and on a busy machine much later.
    cutoff.within(Math.min(seconds + LEAST_SECONDS, this.secondsFor('needed')) + GRACE_SECONDS);
    child.stdin?.end(this.specification);
    const ending = await Promise.race([child.exit, cutoff.reached]).finally(() => this.children.delete(child));
    if (typeof ending === 'string') {
      child.kill('SIGKILL');
      return without(module, ending, `${module.name} was stopped.`);
    }
    const { status, stdout } = ending;
    if (status === EXIT.interrupted) return without(module, 'INTERRUPTED', 'The search had not begun.');
    if (!stdout.startsWith('{') || !stdout.endsWith('}\n')) return without(module, 'NOT_ANALYSED', `${module.name} ended with status ${status} and no result.`);
    const result = JSON.parse(stdout) as JsonResult;
    if (status === EXIT.done) return result;
    const reason = result.diagnostics.map(({ message }) => message).join(' ');
    if (status === EXIT.wrongCall && module === named) throw new UsageError(reason);
    return without(module, 'NOT_ANALYSED', `${module.name} failed: ${reason}`);
  }
}
