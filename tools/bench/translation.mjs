// How the translator's time and memory grow with the size of a model: `node tools/bench/translation.mjs`, after a build.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { inWorkspace } from '../build/paths.mjs';

const RUNS = 5;
const COPIES = [2, 20, 200];

const NSPK = fs.readFileSync(inWorkspace('testsuite/hlpsl/nspk.hlpsl'), 'utf8').replace(/%.*\n/g, '');
const [, ROLES, GOALS] = /^([^]*)^goal$([^]*)^end goal$/m.exec(NSPK);

/** The protocol several times side by side, each with its own roles, nonces and goals. */
function modelOf(copies) {
  const each = (text, separator) => Array.from({ length: copies }, (_, copy) =>
    text.replace(/\b(initiator\w*|responder\w*|session|environment|[Nn][ab])\b/g, `$1_${copy}`)).join(separator);
  return `${each(ROLES, '')}role main() def= composition ${each('environment()', ' /\\ ')} end role\ngoal${each(GOALS, '')}end goal\nmain()\n`;
}

const REPORT_USAGE = "process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage()))); require(process.argv[1]);";

function measure(model) {
  const options = { input: model, stdio: ['pipe', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: Infinity };
  const { status, stderr, output } = spawnSync(process.execPath, ['-e', REPORT_USAGE, inWorkspace('dist/bin/hlpsl2if')], options);
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { milliseconds: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

console.log(`Node ${process.versions.node}, ${os.cpus()[0].model}; the median of ${RUNS} runs.\n`);
console.log('| Copies of NSPK | Model, KB | CPU time, ms | Peak memory, MB | ms for each further copy | MB for each further copy |\n|---|---|---|---|---|---|');
let previous;
for (const copies of COPIES) {
  const model = modelOf(copies);
  const runs = Array.from({ length: RUNS }, () => measure(model));
  const row = { copies, milliseconds: median(runs.map((run) => run.milliseconds)), megabytes: median(runs.map((run) => run.megabytes)) };
  const slope = (key) => (previous === undefined ? '' : ((row[key] - previous[key]) / (copies - previous.copies)).toFixed(1));
  console.log(`| ${[copies, ...[model.length / 1024, row.milliseconds, row.megabytes].map(Math.round), slope('milliseconds'), slope('megabytes')].join(' | ')} |`);
  previous = row;
}
