// Work beside a search that must keep to the limits too, such as printing a huge attack.
import type { Stop } from './ending';
import { residentMegabytes } from './memory';
import type { Limits } from './shared-options';
import { Supervisor } from './supervisor';

export type Supervised<Value> = { readonly kind: 'done'; readonly value: Value } | Stop;

/** Time to put into words what was found, also if the search took all there was. */
export const LEAST_PRINTING_SECONDS = 5;

/** A limit that the process has all but reached would leave no room even for a small job. */
const LEAST_ROOM_MEGABYTES = 40;

/** The time limit starts now. The work need not call the checkpoint. */
export function supervised<Value>(limits: Limits, work: (checkpoint: () => void) => Value): Supervised<Value> {
  const megabytes = limits.megabytes && Math.max(limits.megabytes, residentMegabytes() + LEAST_ROOM_MEGABYTES);
  const supervisor = new Supervisor({ ...limits, megabytes }, performance.now(), { showsProgress: false });
  let done: Supervised<Value> | undefined;
  if (megabytes !== undefined) supervisor.watchClosely();
  const stop = supervisor.run(() => {
    done = { kind: 'done', value: work(supervisor.checkpoint) };
  });
  if (stop?.kind === 'memoryOut') return { ...stop, megabytes: Math.min(stop.megabytes, limits.megabytes ?? Infinity) };
  return stop ?? (done as Supervised<Value>);
}
