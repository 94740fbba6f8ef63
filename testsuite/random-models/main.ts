// The runner: `npm run fuzz:models`. It starts itself again for each batch of seeds.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { ownOptions } from '../differential/options';
import { Summary } from '../differential/summary';
import { generate } from './generator';
import { readOptions, USAGE, type Options } from './options';
import { judge, type Trial } from './trial';
import { reviewOf } from './verifier';

/** The product never frees a term, so each batch of seeds has a process of its own. */
const BATCH = 2500;
/** Far beyond the time limit of a model, so that it only ends what would never end. */
const PATIENCE_SECONDS = 120;
const MOST_UNDECIDED = 0.01;

const crash = (reason: string): Trial => ({ tallies: ['findings/crash'], titles: ['crash'], notes: reason.split('\n') });

async function runBatch(options: Options): Promise<void> {
  for (let seed = options.seed; seed < options.seed + options.count; seed++) {
    const { text } = generate(seed, options.features);
    const trial = await reviewOf(text, options)
      .then((review) => judge(text, review))
      .catch((thrown: Error) => crash(thrown.stack ?? thrown.message));
    await new Promise((sent) => process.send?.(trial, sent));
  }
  process.exit(0);
}

/** Gives the reason if the process did not get to its end. */
async function inProcess(batch: Options, hear: (trial: Trial) => void): Promise<string | undefined> {
  const child = fork(process.argv[1], [JSON.stringify(batch)], { execArgv: [...process.execArgv, '--max-semi-space-size=64'] });
  const watchdog = setTimeout(() => child.kill('SIGKILL'), (PATIENCE_SECONDS + batch.timeout) * 1000);
  child.on('message', (trial: Trial) => {
    watchdog.refresh();
    hear(trial);
  });
  const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
  clearTimeout(watchdog);
  return status === 0 ? undefined : `The process ended with ${signal ?? `status ${status}`}.`;
}

function save(seed: number, { titles, notes }: Trial, options: Options): void {
  const file = path.join(options.out, `seed-${seed}.hlpsl`);
  const { text, features } = generate(seed, options.features);
  fs.mkdirSync(options.out, { recursive: true });
  fs.writeFileSync(file, `${text}\n${notes.map((note) => `% ${note}\n`).join('')}`);
  console.log(`${file}: ${titles.join('; ')} (${features.join(', ')})`);
}

/** True if nothing was found, and few models were left undecided. */
async function runCampaign(options: Options): Promise<boolean> {
  const summary = new Summary();
  const end = options.seed + options.count;
  let { seed } = options;
  const hear = (trial: Trial): void => {
    for (const tally of trial.tallies) summary.add(tally);
    if (trial.titles.length > 0) save(seed, trial, options);
    seed++;
  };
  while (seed < end) {
    const reason = await inProcess({ ...options, seed, count: Math.min(BATCH, end - seed) }, hear);
    if (reason !== undefined) hear(crash(reason));
    const seconds = Math.round(performance.now() / 1000);
    console.error(`${seed - options.seed} of ${options.count} models in ${seconds} s, ${summary.total('findings')} findings`);
  }
  console.log(summary.text());
  return summary.total('findings') === 0 && summary.total('undecided') < MOST_UNDECIDED * options.count;
}

async function main(): Promise<number> {
  const options = ownOptions(readOptions, USAGE);
  if (options === undefined) return 2;
  if (!options.print) return (await runCampaign(options)) ? 0 : 1;
  for (let seed = options.seed; seed < options.seed + options.count; seed++) {
    console.log(`% Seed ${seed}\n${generate(seed, options.features).text}`);
  }
  return 0;
}

if (process.send) void runBatch(JSON.parse(process.argv[2]) as Options);
else void main().then((status) => (process.exitCode = status));
