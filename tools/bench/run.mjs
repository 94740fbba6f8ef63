// Times the back-ends on models, beside an installed original if one is named.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { inWorkspace } from '../build/paths.mjs';
import { measure, median, middleOf } from './measure.mjs';
import { plot } from './plot.mjs';
import { comparison, tableHead, tableRow } from './table.mjs';

const USAGE = 'Usage: npm run bench -- [FOLDER|MODEL...] [--peer PATH] [--backends NAME,...] [--timeout SECONDS] [--jobs N] [--repeat N] [--out DIR] [--start-up]';
const ARGUMENTS = { 'cl-atse': (jobs) => ['--jobs', jobs], ofmc: (jobs) => ['--jobs', jobs], satmc: () => [], ta4spv2: () => ['--level', '0'] };
const START_UP_REPEATS = 21;

const bin = (name) => inWorkspace('dist/bin', name);
/** npm runs scripts in the project's folder, wherever the user is. */
const fromCaller = (file) => path.resolve(process.env.INIT_CWD ?? '', file);

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const options = {
    peer: { type: 'string' }, backends: text('cl-atse,ofmc'), timeout: text('60'), jobs: text('1'), repeat: text('3'), out: text(inWorkspace('dist/bench')), 'start-up': { type: 'boolean' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const backends = values.backends.split(',');
  for (const name of backends) if (!Object.hasOwn(ARGUMENTS, name)) throw new Error(`There is no back-end ${name}.`);
  for (const name of ['timeout', 'jobs', 'repeat']) if (!(Number(values[name]) > 0)) throw new Error(`--${name} needs a number above zero.`);
  const peer = values.peer && fromCaller(values.peer);
  if (peer) fs.accessSync(peer, fs.constants.X_OK);
  const modelsIn = (place) => (fs.statSync(place).isDirectory() ? fs.readdirSync(place).filter((name) => name.endsWith('.hlpsl')).map((name) => path.join(place, name)) : [place]);
  const models = (positionals.length > 0 ? positionals.map(fromCaller) : [inWorkspace('testsuite/hlpsl')]).flatMap(modelsIn);
  if (models.length === 0) throw new Error('No model was found.');
  models.sort((one, other) => path.basename(one).localeCompare(path.basename(other), 'en', { numeric: true }));
  return { ...values, peer, backends, models, out: fromCaller(values.out), timeout: Number(values.timeout), repeat: Number(values.repeat) };
}

async function translated(model, scratch) {
  const { stdout, failed } = await execa(bin('hlpsl2if'), ['--stdout', '--nowarnings', model], { reject: false });
  if (failed) return undefined;
  const file = path.join(scratch, 'model.if');
  fs.writeFileSync(file, stdout);
  return file;
}

async function compare({ models, backends, peer, timeout, jobs, repeat, out }, scratch) {
  const commands = [...backends.map((name) => [bin(name), ARGUMENTS[name](jobs)]), ...(peer ? [[peer, []]] : [])];
  const engines = [...backends, ...(peer ? ['original'] : [])];
  const [rows, lines] = [[], []];
  const say = (text) => console.log(lines[lines.push(text) - 1]);
  say(tableHead(engines, Boolean(peer)));
  for (const model of models) {
    const file = await translated(model, scratch);
    if (file === undefined) console.error(`${model} does not translate, and is left out.`);
    const runs = [];
    for (const [command, args] of file ? commands : []) runs.push(await median(repeat, () => measure(command, [file, ...args], timeout)));
    if (file) say(tableRow(rows[rows.push({ model: path.basename(model, '.hlpsl'), runs }) - 1], Boolean(peer)));
  }
  if (peer) backends.forEach((name, engine) => say(`\n${comparison(rows, name, engine)}`));
  fs.mkdirSync(out, { recursive: true });
  fs.writeFileSync(path.join(out, 'table.md'), `${lines.join('\n')}\n`);
  const picture = plot(rows, engines, Boolean(peer));
  if (picture) fs.writeFileSync(path.join(out, 'sessions.svg'), picture);
  console.error(`Written to ${out}`);
}

async function startUp({ models: [model], backends, timeout }, scratch) {
  const file = await translated(model, scratch);
  const calls = [
    ['node -e 0', 'node', ['-e', '0']],
    ...backends.map((name) => [name, bin(name), [file]]),
    ['avispa --ofmc', bin('avispa'), [model, `--output=${scratch}`, '--ofmc']],
  ];
  // The commands take turns, so that a machine whose speed drifts slows them all alike.
  const runs = calls.map(() => []);
  for (let round = 0; round < START_UP_REPEATS; round++) {
    for (const [index, [, command, args]] of calls.entries()) runs[index].push(await measure(command, args, timeout));
  }
  const times = runs.map((ofOneCall) => middleOf(ofOneCall).seconds);
  console.log('| Command | ms | Multiple |\n|---|--:|--:|');
  calls.forEach(([name], index) => console.log(`| \`${name}\` | ${(1000 * times[index]).toFixed(0)} | ${(times[index] / times[0]).toFixed(1)} |`));
}

let options;
try {
  options = readOptions();
} catch (thrown) {
  console.error(`${thrown.message}\n${USAGE}`);
  process.exit(2);
}
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));
await (options['start-up'] ? startUp : compare)(options, scratch);
