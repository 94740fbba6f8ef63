// What passes between the main thread and the threads of a search.
import type { MessagePort } from 'node:worker_threads';
import type { Bindings, Trace } from '@avispa/replay';
import { reinterned } from '@avispa/terms';
import type { SearchOutcome } from '../search';
import type { Share } from './shares';

/** A thread's row in the shared table, which the main thread reads while it waits. */
export const GAUGES = { started: 0, states: 1, reachable: 2, depth: 3, count: 4 } as const;

export const NO_ATTACK = 2 ** 31 - 1;

export interface Assignment {
  readonly args: readonly string[];
  readonly specification: string;
  readonly thread: Share;
  readonly port: MessagePort;
  readonly gauges: Float64Array;
  /** One number: the steps of the shortest attack that any thread has. */
  readonly shortestAttack: Int32Array;
}

export type ShareReport =
  | { readonly kind: 'searched'; readonly outcome: SearchOutcome; readonly frontier: string; readonly firedRules: ReadonlySet<string>; readonly refusal?: string }
  | { readonly kind: 'failed' };

/** A message between threads holds copies, and terms are compared by identity. */
export function receivedTrace(trace: Trace): Trace {
  const own = (bindings: Bindings): Bindings => new Map([...bindings].map(([name, value]) => [name, reinterned(value)]));
  return { ...trace, bindings: own(trace.bindings), steps: trace.steps.map(({ rule, bindings }) => ({ rule, bindings: own(bindings) })) };
}
