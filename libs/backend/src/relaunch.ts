// V8 fixes its heap limit when it starts, so more memory than that takes a new process.
import os from 'node:os';
import { exitIfOrphaned, forwardInterrupts, lifeline } from './lifeline';
import { largerHeapFor } from './memory';
import { ownCommand } from './programs';

const RELAUNCHED_VARIABLE = 'AVISPA_RELAUNCHED';
const WATCH_INTERVAL_MS = 100;

/** Runs the same command with a heap that fits and gives its exit status; absent if this process will do. */
export async function relaunchIfCramped(megabytes: number | undefined): Promise<number | undefined> {
  const heap = megabytes === undefined || RELAUNCHED_VARIABLE in process.env ? undefined : largerHeapFor(megabytes);
  if (heap === undefined) return undefined;
  const { spawn } = await import('node:child_process');
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --max-old-space-size=${heap}`;
  const env = { ...process.env, ...lifeline(), NODE_OPTIONS, [RELAUNCHED_VARIABLE]: '1' };
  const [command, ...words] = ownCommand();
  const child = spawn(command, words, { env, stdio: 'inherit' });
  forwardInterrupts(child);
  setInterval(exitIfOrphaned, WATCH_INTERVAL_MS).unref();
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (status, signal) => resolve(status ?? 128 + os.constants.signals[signal ?? 'SIGKILL']));
  });
}
