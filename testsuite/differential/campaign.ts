// A long run. Interned terms are never freed, so the seeds go in batches, each to a thread with a heap of its own.
// That also lets the run go on when an engine fills the memory, or loops without reaching a checkpoint.
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Listener, News } from './batches';
import { Scoreboard } from './nested/scoreboard';
import type { Options } from './options';
import { Summary } from './summary';

const BATCH = 1000;
const HEAP_MEGABYTES = 1500;
/** Far beyond what any budget allows, so that it only ends what would never end. */
const SECONDS_PER_SEED = 120;

/** Gives the reason if the thread did not get to its end. */
function inThread(script: string, batch: Options, listen: Listener): Promise<string | undefined> {
  const worker = new Worker(script, { workerData: batch, resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES, maxYoungGenerationSizeMb: 192 } });
  let reason: string | undefined;
  const watchdog = setTimeout(() => {
    reason = 'it did not end';
    void worker.terminate();
  }, SECONDS_PER_SEED * batch.effort * 1000);
  worker.on('message', (news: News) => {
    watchdog.refresh();
    listen(news);
  });
  worker.on('error', (thrown) => (reason = thrown.stack ?? thrown.message));
  return new Promise((resolve) => worker.on('exit', () => {
    clearTimeout(watchdog);
    resolve(reason);
  }));
}

/** `script` calls `runBatch` when it is started as a thread. True if nothing was found. */
export async function runCampaign(script: string, options: Options): Promise<boolean> {
  const summary = new Summary();
  const scoreboard = new Scoreboard();
  const end = options.seed + options.count;
  const failures = (): number => summary.total('findings') + summary.total('gaps') + scoreboard.failures();
  let { seed } = options;
  const listen = (news: News): void => {
    if (news.kind === 'tried') {
      for (const tally of news.tallies) summary.add(tally);
      scoreboard.add(seed++, news.results ?? []);
      return;
    }
    if (news.text === undefined) return console.log(`Seed ${news.seed}: ${news.title}`);
    const file = path.join(options.out, news.engine ? `nested-${news.seed}-${news.engine}.if` : `seed-${news.seed}.if`);
    fs.mkdirSync(options.out, { recursive: true });
    fs.writeFileSync(file, news.text);
    console.log(`${file}: ${news.title}`);
  };
  while (seed < end) {
    const reason = await inThread(script, { ...options, seed, count: Math.min(BATCH, end - seed) }, listen);
    if (reason !== undefined) {
      console.log(`Seed ${seed} was abandoned: ${reason}`);
      listen({ kind: 'tried', tallies: ['findings/abandoned'] });
    }
    console.error(`${seed - options.seed} of ${options.count} seeds, ${failures()} failing`);
  }
  console.log(summary.text());
  if (options.mode === 'nested') console.log(`\n${scoreboard.text()}`);
  return failures() === 0;
}
