// How much memory an analysis may use. V8 aborts the process when its heap is full, so the limit stays well below that.
import os from 'node:os';
import v8 from 'node:v8';

const MEGABYTE = 2 ** 20;

/** Leaves room for a large table to double, and stops before V8 gives up on collections that free too little. */
const USABLE_HEAP_SHARE = 0.7;
const USABLE_MACHINE_SHARE = 0.85;

/** What the runtime holds besides the old generation: its code, and the young generation. */
const RUNTIME_MEGABYTES = 100;

/** V8's limit includes the young generation, which long-lived data cannot use. */
const YOUNG_MEGABYTES = Number.parseInt(process.versions.node, 10) > 22 ? 192 : 48;

export function usableHeapMegabytes(): number {
  const limit = v8.getHeapStatistics().heap_size_limit / MEGABYTE;
  return USABLE_HEAP_SHARE * Math.max(limit - YOUNG_MEGABYTES, limit / 4);
}

/** In a container, the system would otherwise kill the process before it reached its limit. */
const usableMachineMegabytes = (): number => (USABLE_MACHINE_SHARE * Math.min(os.totalmem(), process.constrainedMemory() || Infinity)) / MEGABYTE;

/** The limit on resident memory that can be kept to. */
export function residentLimit(requested = Infinity): number {
  return Math.min(requested, usableMachineMegabytes(), usableHeapMegabytes() + RUNTIME_MEGABYTES);
}

/** The size of old generation with which `requested` can be used, if this process has less. */
export function largerHeapFor(requested: number): number | undefined {
  const wanted = Math.min(requested, usableMachineMegabytes());
  return wanted > residentLimit(requested) ? Math.ceil(wanted / USABLE_HEAP_SHARE) : undefined;
}

export const residentMegabytes = (): number => process.memoryUsage.rss() / MEGABYTE;

export const heapMegabytes = (): number => v8.getHeapStatistics().used_heap_size / MEGABYTE;
