// Runs synchronous work within the limits, and turns every way of being stopped into a value.
import vm from 'node:vm';
import { isStackOverflow } from '@avispa/source';
import { addressLimit, addressRoom } from './address-space';
import type { Stop } from './ending';
import { exitIfOrphaned } from './lifeline';
import { heapMegabytes, residentLimit, residentMegabytes, usableHeapMegabytes } from './memory';
import { withoutPartingDuties } from './parting';
import { ProgressLine } from './progress-line';
import type { Progress } from './search';
import type { Limits } from './shared-options';
import { Watchdog } from './watchdog';

const INSPECTION_INTERVAL_MS = 5;
const WATCHDOG_DELAY_MS = 250;
/** How long checkpoints have to notice the time limit before the work is cut off wherever it is. */
const GRACE_MS = 200;
/** Timers take 32 bits. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const CAPACITY_MESSAGES = /maximum size exceeded|invalid (typed )?(array|string)( buffer)? length|allocation failed/i;

class Stopped extends Error {
  constructor(readonly stop: Stop) {
    super(stop.kind);
  }
}

let interruption: Promise<Stop> | undefined;

/** The listener stays, so that a second Ctrl-C does not cut the result short. */
function interrupted(): Promise<Stop> {
  return (interruption ??= new Promise((resolve) => process.on('SIGINT', () => resolve({ kind: 'interrupted' }))));
}

export class Supervisor {
  readonly progress: Progress = { states: 0, depth: 0, firedRules: new Set() };
  private readonly deadline: number;
  private readonly timeOut: Stop;
  private readonly megabytes: number;
  private readonly heapMegabytes = usableHeapMegabytes();
  private readonly progressLine?: ProgressLine;
  private readonly watchdog: Watchdog;
  private nextInspection = 0;
  private watchdogDue = Infinity;

  /** `startedAt` is on the clock of `performance.now`. */
  constructor({ seconds = Infinity, megabytes }: Limits, startedAt: number, { showsProgress } = { showsProgress: true }) {
    this.deadline = startedAt + seconds * 1000;
    this.timeOut = { kind: 'timeOut', seconds };
    this.megabytes = residentLimit(megabytes);
    this.progressLine = showsProgress ? new ProgressLine(startedAt) : undefined;
    this.watchdog = new Watchdog(this.megabytes);
  }

  readonly checkpoint = (): void => {
    const now = performance.now();
    if (now >= this.nextInspection) this.inspect(now);
  };

  /** For work that is known to be heavy and to have no checkpoints. */
  watchClosely(): void {
    this.watchdog.start();
  }

  /** Gives what the promise gives, unless the time limit or Ctrl-C comes first. */
  async waitFor<Value>(promise: Promise<Value>): Promise<{ readonly kind: 'done'; readonly value: Value } | Stop> {
    const remaining = this.deadline - performance.now();
    let timer: NodeJS.Timeout | undefined;
    const timeOut = new Promise<Stop>((resolve) => {
      if (remaining < LONGEST_TIMER_MS) timer = setTimeout(() => resolve(this.timeOut), Math.max(0, remaining));
    });
    try {
      return await Promise.race([interrupted(), promise.then((value) => ({ kind: 'done' as const, value })), timeOut]);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives the reason if the work was stopped. */
  run(work: () => void): Stop | undefined {
    const now = performance.now();
    const remaining = Math.ceil(Math.max(0, this.deadline - now) + GRACE_MS);
    const timeout = remaining < LONGEST_TIMER_MS ? remaining : undefined;
    this.watchdogDue = now + WATCHDOG_DELAY_MS;
    try {
      withoutPartingDuties((): unknown => vm.runInNewContext('work()', { work }, { breakOnSigint: true, timeout, displayErrors: false }));
      return undefined;
    } catch (thrown) {
      return this.stopFor(thrown);
    } finally {
      this.watchdog.dismiss();
      this.progressLine?.erase();
    }
  }

  private inspect(now: number): void {
    if (now >= this.deadline) throw new Stopped(this.timeOut);
    if (residentMegabytes() > this.megabytes) throw new Stopped({ kind: 'memoryOut', megabytes: this.megabytes });
    if (heapMegabytes() > this.heapMegabytes) throw new Stopped({ kind: 'memoryOut', megabytes: this.heapMegabytes });
    exitIfOrphaned();
    if (now >= this.watchdogDue) this.inspectLongWork();
    this.progressLine?.update(now, this.progress);
    this.nextInspection = now + INSPECTION_INTERVAL_MS;
  }

  private inspectLongWork(): void {
    if (addressRoom() < 0) throw new Stopped({ kind: 'addressesOut', megabytes: addressLimit() });
    this.watchdog.start();
  }

  private stopFor(thrown: unknown): Stop {
    if (thrown instanceof Stopped) return thrown.stop;
    const { code, message = '' } = (thrown ?? {}) as Partial<NodeJS.ErrnoException>;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return this.timeOut;
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      return this.watchdog.barked ? { kind: 'memoryOut', megabytes: this.megabytes } : { kind: 'interrupted' };
    }
    if (isStackOverflow(thrown) || CAPACITY_MESSAGES.test(message)) return { kind: 'overflow' };
    throw thrown;
  }
}
