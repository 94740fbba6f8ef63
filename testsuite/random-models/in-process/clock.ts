// The clock of `avispa` in the runner's bundle. It runs fast, because a search in a process that is warm takes a few
// milliseconds, and the seconds for which `--verify` waits on a slow one would be most of the time of a run.
import timers from 'node:timers/promises';

export const SPEED = 20;

export const performance = { now: (): number => globalThis.performance.now() * SPEED };

export const setTimeout = (act: () => void, milliseconds = 0): NodeJS.Timeout => globalThis.setTimeout(act, milliseconds / SPEED);

export const delay: typeof timers.setTimeout = (milliseconds = 0, value, options) =>
  timers.setTimeout(milliseconds / SPEED, value, options);
