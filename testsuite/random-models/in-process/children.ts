// Takes the place of apps/avispa/src/children.ts in the runner's bundle, so that `--verify` starts no process.
//
// The programs must seem to run side by side, as `--verify` lets them race. So each gets a slice of time; one that needs
// more waits behind the others, and then starts again with a longer slice.
import { Writable } from 'node:stream';
import type * as Children from '../../../apps/avispa/src/children';
import { PROGRAMS } from './programs';

export * from '../../../apps/avispa/src/children';

const FIRST_SLICE_SECONDS = 0.1;
const KILLED = 137;

export const start: typeof Children.start = ({ executable }, args) => {
  const startedAt = performance.now();
  let input = '';
  let hasEnded = false;
  let end: (exit: Children.Exit) => void;
  let fail: (thrown: unknown) => void;
  const exit = new Promise<Children.Exit>((resolve, reject) => ([end, fail] = [resolve, reject])).finally(() => (hasEnded = true));
  const takeTurn = async (sliceSeconds: number): Promise<void> => {
    if (hasEnded) return;
    const reply = await PROGRAMS[executable](args, input, { startedAt, sliceSeconds });
    if (reply) end({ stdout: '', stderr: '', ...reply });
    else awaitTurn(sliceSeconds * 2);
  };
  const awaitTurn = (sliceSeconds: number): void => void setImmediate(() => takeTurn(sliceSeconds).catch(fail));
  const stdin = new Writable({
    decodeStrings: false,
    write: (chunk: string, _, done) => ((input += chunk), done()),
    final: (done) => (awaitTurn(FIRST_SLICE_SECONDS), done()),
  });
  return { exit, stdin, kill: (signal) => end({ status: KILLED, signal, stdout: '', stderr: '' }) };
};
