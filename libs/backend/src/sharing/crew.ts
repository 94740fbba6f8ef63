// The threads of one search, as the main thread sees them. It searches no share itself: its terms have another history
// than theirs, which could change the frontier.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { THREAD_LIMITS } from '../address-space';
import type { Progress, SearchContext } from '../search';
import { type Assignment, GAUGES, NO_ATTACK, type ShareReport } from './protocol';

/** The bundler wraps each executable in a function of this name, whose text is the one way to the code that every kind of package has. */
declare const avispaProgram: (() => void) | undefined;

export const POLL_INTERVAL_MS = 5;
/** A thread that the system refused reports that only through the event loop, which is blocked here. */
const START_LIMIT_MS = 10_000;

interface Member {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly gauges: Float64Array;
  report?: ShareReport;
}

export const canStartThreads = (): boolean => typeof avispaProgram === 'function';

export class Crew {
  private readonly members: Member[] = [];
  private readonly shortestAttack = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(NO_ATTACK);
  private startedAt = 0;
  private counted = { states: 0, reachable: 0 };

  start(jobs: number, args: readonly string[], specification: string): void {
    this.startedAt = performance.now();
    for (let index = 1; index <= jobs; index++) {
      const { port1, port2 } = new MessageChannel();
      const gauges = new Float64Array(new SharedArrayBuffer(GAUGES.count * Float64Array.BYTES_PER_ELEMENT));
      const workerData: Assignment = { args, specification, thread: { index, count: jobs }, port: port2, gauges, shortestAttack: this.shortestAttack };
      const options = { eval: true, workerData, transferList: [port2], resourceLimits: THREAD_LIMITS };
      const worker = new Worker(`(${String(avispaProgram)})()`, options);
      worker.on('error', () => undefined).unref();
      this.members.push({ worker, port: port1, gauges });
    }
  }

  /** The reports, once all have come in or one that is enough. */
  poll(isEnough: (report: ShareReport) => boolean): ShareReport[] | undefined {
    for (const member of this.members) member.report ??= receiveMessageOnPort(member.port)?.message as ShareReport | undefined;
    const reports = this.members.flatMap(({ report }) => report ?? []);
    if (reports.length === this.members.length || reports.some(isEnough)) return reports;
    return performance.now() - this.startedAt > START_LIMIT_MS && this.readings(GAUGES.started).includes(0) ? [{ kind: 'failed' }] : undefined;
  }

  waitForReports(isEnough: (report: ShareReport) => boolean, { progress, checkpoint }: SearchContext): ShareReport[] {
    const pause = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    for (;;) {
      const reports = this.poll(isEnough);
      this.addWorkTo(progress);
      if (reports) return reports;
      checkpoint();
      Atomics.wait(pause, 0, 0, POLL_INTERVAL_MS);
    }
  }

  /** Adds what the threads have done since the last call. */
  addWorkTo(progress: Progress): void {
    const [states, reachable] = [GAUGES.states, GAUGES.reachable].map((gauge) => this.readings(gauge).reduce((sum, reading) => sum + reading, 0));
    progress.states += states - this.counted.states;
    if (progress.reachable !== undefined) progress.reachable += reachable - this.counted.reachable;
    progress.depth = Math.max(progress.depth, ...this.readings(GAUGES.depth));
    this.counted = { states, reachable };
  }

  dismiss(): void {
    for (const { worker, port } of this.members.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  private readings(gauge: number): number[] {
    return this.members.map(({ gauges }) => gauges[gauge]);
  }
}
