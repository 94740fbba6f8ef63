// A batch queue limits a job's addresses, as `ulimit -v` does, and V8 reserves far more of them than it uses.
import fs from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';
import { residentMegabytes } from './memory';

const MEGABYTE = 2 ** 20;

/** V8 would reserve up to 512 MB for the code of each thread, which needs a few. */
export const THREAD_LIMITS: ResourceLimits = { codeRangeSizeMb: 32 };

/** What a thread reserves before it has done any work: its code range, its stack, its young generation and an arena of malloc. */
const THREAD_MEGABYTES = 250;

/** V8 aborts the process when it is refused an address, so room is kept for the young generation to grow and a table to double. */
const reserveMegabytes = (): number => 64 + residentMegabytes() / 2;

function numberIn(file: string, pattern: RegExp): number | undefined {
  try {
    return Number(pattern.exec(fs.readFileSync(file, 'latin1'))?.[1]) || undefined;
  } catch {
    // Only Linux has these files, and enforces the limit.
    return undefined;
  }
}

let limit: number | undefined;

/** In megabytes; infinite if there is none. */
export function addressLimit(): number {
  return (limit ??= (numberIn('/proc/self/limits', /^Max address space +(\d+)/m) ?? Infinity) / MEGABYTE);
}

/** The megabytes of addresses that can still be taken without danger. */
export function addressRoom(): number {
  if (addressLimit() === Infinity) return Infinity;
  const taken = (numberIn('/proc/self/status', /^VmSize:\s+(\d+) kB/m) ?? 0) / 1024;
  return addressLimit() - taken - reserveMegabytes();
}

export const threadsThatFit = (): number => Math.floor(addressRoom() / THREAD_MEGABYTES);
