// V8 fixes its heap limit and its use of addresses when it starts, so a change to either takes a new process.
import os from 'node:os';
import { addressLimit } from './address-space';
import { exitIfOrphaned, forwardInterrupts, lifeline } from './lifeline';
import { largerHeapFor } from './memory';
import { ownCommand } from './programs';

const RELAUNCHED_VARIABLE = 'AVISPA_RELAUNCHED';
const WATCH_INTERVAL_MS = 100;

/** Without it, V8 reserves 10 GB of addresses around the memory of WebAssembly. Node has it from 20.15 on. */
const WITHOUT_GUARD_REGIONS = '--disable-wasm-trap-handler';

function optionsNeeded(megabytes: number | undefined, usesWebAssembly: boolean): string[] {
  const heap = megabytes === undefined ? undefined : largerHeapFor(megabytes);
  const lacksAddresses = usesWebAssembly && addressLimit() < Infinity && process.allowedNodeEnvironmentFlags.has(WITHOUT_GUARD_REGIONS);
  return [...(heap === undefined ? [] : [`--max-old-space-size=${heap}`]), ...(lacksAddresses ? [WITHOUT_GUARD_REGIONS] : [])];
}

/** Runs the same command in a runtime that fits and gives its exit status; absent if this process will do. */
export async function relaunchIfCramped(megabytes: number | undefined, usesWebAssembly: boolean): Promise<number | undefined> {
  const needed = RELAUNCHED_VARIABLE in process.env ? [] : optionsNeeded(megabytes, usesWebAssembly);
  if (needed.length === 0) return undefined;
  const { spawn } = await import('node:child_process');
  const NODE_OPTIONS = [process.env.NODE_OPTIONS ?? '', ...needed].join(' ');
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
