// A back-end whose search misbehaves on request. It says "searching" on standard error when it begins.
import fs from 'node:fs';
import v8 from 'node:v8';
import { printOutputFormat } from '@avispa/report';
import type { SearchContext, SearchOutcome } from '../search';
import { runBackend } from '../run-backend';

const hoard: number[][] = [];
const allocate = (): unknown => hoard.push(Array.from({ length: 1000 }, (_, index) => index));

function forever(work: () => unknown, { progress, checkpoint }: SearchContext, checkingMs: number): never {
  const until = performance.now() + checkingMs;
  for (; performance.now() < until; progress.states++) {
    checkpoint();
    if (checkingMs === Infinity) work();
  }
  for (;;) work();
}

const HABITS: Record<string, (context: SearchContext) => SearchOutcome> = {
  spin: (context) => forever(() => 0, context, Infinity),
  spinBlindly: (context) => forever(() => 0, context, 0),
  spinBlindlyLater: (context) => forever(() => 0, context, 600),
  hoard: (context) => forever(allocate, context, Infinity),
  hoardBlindlyLater: (context) => forever(allocate, context, 600),
  tellHeap: () => ({ kind: 'exhausted', cutByDepth: false, gaps: [String(v8.getHeapStatistics().heap_size_limit / 2 ** 20)] }),
  fail: () => {
    throw new TypeError('a slip');
  },
};

void runBackend({
  command: 'unruly',
  name: 'Unruly',
  purpose: 'Misbehaves.',
  options: [{ names: ['--habit'], value: 'NAME', help: 'How' }],
  configure: (options) => ({
    theory: { typed: true, roots: false },
    search: (_, context) => {
      fs.writeSync(2, `searching ${process.pid}\n`);
      return HABITS[options.get('--habit')?.value ?? 'spin'](context);
    },
    print: (result) => printOutputFormat(result, { header: [], goal: () => 'all', statistics: () => [], trace: () => [] }),
  }),
}, process.argv.slice(2));
