// Takes the place of apps/avispa/src/children.ts in the runner's bundle, so that `--verify` starts no process.
//
// The programs must seem to run side by side, as `--verify` lets them race. So each gets a slice of time. One that needs
// more starts again with twice as much, after all that have had less.
import { Writable } from 'node:stream';
import type * as Children from '../../../apps/avispa/src/children';
import { PROGRAMS } from './programs';

export * from '../../../apps/avispa/src/children';

const FIRST_SLICE_SECONDS = 0.06;
const KILLED = 137;

const waiting: { readonly sliceSeconds: number; readonly run: () => Promise<void> }[] = [];
let isBusy = false;

/** Between two turns, `--verify` hears of answers and of its timers, and may start or stop programs. */
async function takeTurns(): Promise<void> {
  if (isBusy) return;
  isBusy = true;
  while (waiting.length > 0) {
    await new Promise(setImmediate);
    await waiting.sort((one, other) => one.sliceSeconds - other.sliceSeconds).shift()?.run();
  }
  isBusy = false;
}

export const start: typeof Children.start = ({ executable }, args) => {
  const startedAt = performance.now();
  let input = '';
  let isKilled = false;
  let end: (exit: Children.Exit | Promise<never>) => void;
  const exit = new Promise<Children.Exit>((resolve) => (end = resolve));

  const takeTurn = async (sliceSeconds: number): Promise<void> => {
    if (isKilled) return;
    const reply = await PROGRAMS[executable](args, input, { startedAt, sliceSeconds });
    if (reply) end({ stdout: '', stderr: '', ...reply });
    else awaitTurn(sliceSeconds * 2);
  };
  const awaitTurn = (sliceSeconds: number): void => {
    waiting.push({ sliceSeconds, run: () => takeTurn(sliceSeconds).catch((thrown: unknown) => end(Promise.reject(thrown))) });
    void takeTurns();
  };
  const stdin = new Writable({
    decodeStrings: false,
    write(chunk: string, _, done): void {
      input += chunk;
      done();
    },
  }).on('finish', () => awaitTurn(FIRST_SLICE_SECONDS));
  const kill = (signal: NodeJS.Signals): void => {
    isKilled = true;
    end({ status: KILLED, signal, stdout: '', stderr: '' });
  };
  return { exit, stdin, kill };
};
