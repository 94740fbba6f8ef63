// A long run. Interned terms are never freed, so the seeds go in batches, each to a process of its own.
// That also lets the run go on when an engine fills the memory, or loops without reaching a checkpoint.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Listener, News } from './batches';
import { Scoreboard } from './nested/scoreboard';
import type { Options } from './options';
import { Summary } from './summary';

const BATCH = 1000;
export const BATCH_VARIABLE = 'AVISPA_FUZZ_BATCH';
const NODE_LIMITS = ['--max-old-space-size=1500', '--max-semi-space-size=64', '--stack-size=3900'];
/** Far beyond what any budget allows, so that it only ends what would never end. */
const SECONDS_PER_SEED = 120;

/** Gives the reason if the process did not get to its end. */
function inProcess(script: string, batch: Options, listen: Listener): Promise<string | undefined> {
  const env = { ...process.env, [BATCH_VARIABLE]: JSON.stringify(batch) };
  const child = spawn(process.execPath, [...NODE_LIMITS, script], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  let [hasHung, errors] = [false, ''];
  const watchdog = setTimeout(() => {
    hasHung = true;
    child.kill('SIGKILL');
  }, SECONDS_PER_SEED * batch.effort * 1000);
  createInterface(child.stdout).on('line', (line) => {
    watchdog.refresh();
    listen(JSON.parse(line) as News);
  });
  child.stderr.on('data', (chunk: Buffer) => (errors += chunk.toString()));
  return new Promise((resolve) => child.on('close', (status, signal) => {
    clearTimeout(watchdog);
    if (hasHung) resolve('it did not end');
    else if (errors.includes('heap out of memory')) resolve('it filled the heap');
    else resolve(status === 0 ? undefined : errors || `it ended with ${signal ?? status}`);
  }));
}

/** `script` must run the batch that it finds in `BATCH_VARIABLE`, and print its news as lines of JSON. True if nothing was found. */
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
    const reason = await inProcess(script, { ...options, seed, count: Math.min(BATCH, end - seed) }, listen);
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
