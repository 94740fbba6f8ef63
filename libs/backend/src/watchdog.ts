// A thread that keeps watch while the main one is in a computation without checkpoints, such as one huge unification.
// It costs as much as a typical search, so it is only started for a long one.
import { Worker } from 'node:worker_threads';
import { THREAD_LIMITS, threadsThatFit } from './address-space';
import { guardian } from './lifeline';

// A signal is the only way for one thread to stop another that is busy. The flag tells it from the user's Ctrl-C.
const PROGRAM = `
const { flag, bytes, parent } = require('node:worker_threads').workerData;
const timer = setInterval(() => {
  if (parent !== undefined && process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
  if (process.memoryUsage.rss() <= bytes || Atomics.compareExchange(flag, 0, 0, 1) !== 0) return;
  process.kill(process.pid, 'SIGINT');
  clearInterval(timer);
}, 20);
`;

/** Checkpoints get the first chance, because they stop a search at a clean place. */
const MARGIN = 1.1;

const WATCHING = 0;
const BARKED = 1;
const DISMISSED = 2;

export class Watchdog {
  private readonly flag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private worker?: Worker;

  constructor(private readonly megabytes: number) {}

  get barked(): boolean {
    return Atomics.load(this.flag, 0) === BARKED;
  }

  start(): void {
    // On Windows the signal would end the process at once.
    if (this.worker !== undefined || process.platform === 'win32' || threadsThatFit() < 1) return;
    const workerData = { flag: this.flag, bytes: this.megabytes * MARGIN * 2 ** 20, parent: guardian && process.ppid };
    this.worker = new Worker(PROGRAM, { eval: true, workerData, resourceLimits: THREAD_LIMITS });
    // Without the thread, the checkpoints still keep watch.
    this.worker.on('error', () => undefined).unref();
  }

  dismiss(): void {
    Atomics.compareExchange(this.flag, 0, WATCHING, DISMISSED);
    void this.worker?.terminate();
  }
}
