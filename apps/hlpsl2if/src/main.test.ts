import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';

const EXECUTABLE = path.resolve('dist/bin/hlpsl2if');
const MODELS = path.resolve('testsuite/hlpsl');
const NSPK = fs.readFileSync(path.join(MODELS, 'nspk.hlpsl'), 'utf8');

let folder: string;
const write = (name: string, text: string): void => fs.writeFileSync(path.join(folder, name), text);
const read = (name: string): string => fs.readFileSync(path.join(folder, name), 'utf8');
const listing = (): string[] => fs.readdirSync(folder).sort();
const sectionsOf = (text: string): string[] => [...text.matchAll(/^section (\w+):/gm)].map((match) => match[1]);

function run(args: string[], input = ''): { status: number | null; stdout: string; stderr: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, [EXECUTABLE, ...args], { cwd: folder, input, encoding: 'utf8' });
  expect(stderr.split('\n').filter((line) => line !== '' && !line.startsWith('%%'))).toEqual([]);
  return { status, stdout, stderr };
}

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hlpsl2if-'));
  write('m.hlpsl', NSPK);
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('the IF goes beside the model', () => {
  expect(run(['m.hlpsl'])).toEqual({ status: 0, stdout: '', stderr: '%% Translation of m.hlpsl\n%% IF output in ./m.if\n' });
  expect(listing()).toEqual(['m.hlpsl', 'm.if']);
  expect(sectionsOf(read('m.if'))).toEqual(['signature', 'types', 'inits', 'rules', 'properties', 'attack_states']);
});

test('--output chooses the folder, and only .hlpsl is taken off the name', () => {
  fs.mkdirSync(path.join(folder, 'out'));
  write('m.txt', NSPK);
  expect(run(['m.txt', '--output', 'out']).stderr).toContain('%% IF output in out/m.txt.if');
  expect(read('out/m.txt.if')).toMatch(/^%% IF specification of m.txt\n/);
});

test('--stdout and standard input write no file', () => {
  const body = (text: string): string => text.slice(text.indexOf('\n'));
  expect(body(run([], NSPK).stdout)).toBe(body(run(['--stdout', 'm.hlpsl']).stdout));
  expect(run(['-'], NSPK).stdout).toContain('step step_3');
  expect(listing()).toEqual(['m.hlpsl']);
});

test.each([
  [['--types'], ['signature', 'types']],
  [['--rules', '--init'], ['inits', 'rules']],
  [['--goals'], ['properties', 'attack_states']],
  [['--goals', '--all'], ['signature', 'types', 'inits', 'rules', 'properties', 'attack_states']],
])('%j writes the sections %j', (options, sections) => {
  expect(sectionsOf(run([...options, '--stdout', 'm.hlpsl']).stdout)).toEqual(sections);
});

test("--split writes a file for each goal, with only that goal's events", () => {
  run(['--split', 'm.hlpsl']);
  expect(listing()).toEqual(['m-auth-initiator_agrees.if', 'm-auth-responder_agrees.if', 'm-secrecy-na.if', 'm-secrecy-nb.if', 'm.hlpsl']);
  expect(read('m-secrecy-nb.if')).toContain('secret(Nb,nb,');
  expect(read('m-secrecy-nb.if')).not.toMatch(/secret\(Na|witness\(|request\(/);
});

test('--debug describes the translation', () => {
  expect(run(['--debug', '1', 'm.hlpsl']).stderr).toContain('Honest role instances: 3; rules: 4; attack states: 6');
  expect(run(['--debug', '2', 'm.hlpsl']).stderr).toContain('step_3: role responder, transition finish');
});

test('warnings are shown and counted, unless --nowarnings hides them', () => {
  write('m.hlpsl', NSPK.replace('{a, b, pka', '{a, b, carol, pka'));
  expect(run(['m.hlpsl']).stderr).toMatch(/%% Warning: Line \d+[^]*carol[^]*%% Number of warnings: 1\n$/);
  expect(run(['--nowarnings', 'm.hlpsl']).stderr).not.toMatch(/warning/i);
});

test.each([
  ['Lexical', 'Step = 1', 'Step < 1'],
  ['Syntax', 'Step = 1', 'Step = = 1'],
  ['Semantic', 'Step = 1', 'Stop = 1'],
])('a %s fault names its line and leaves an existing IF whole', (stage, from, to) => {
  write('m.if', 'earlier');
  write('m.hlpsl', NSPK.replace(from, to));
  const line = NSPK.slice(0, NSPK.indexOf(from)).split('\n').length;
  const { status, stderr } = run(['m.hlpsl']);
  expect([status, stderr.split('\n')[1]]).toEqual([255, expect.stringMatching(`^%% ${stage} error: Line ${line}\\b`)]);
  expect([listing(), read('m.if')]).toEqual([['m.hlpsl', 'm.if'], 'earlier']);
});

test('an existing IF is replaced in one step, so a reader of it never sees a part of the new one', () => {
  write('m.if', 'earlier');
  const reader = fs.openSync(path.join(folder, 'm.if'), 'r');
  run(['m.hlpsl']);
  expect(fs.readFileSync(reader, 'utf8')).toBe('earlier');
  fs.closeSync(reader);
  expect(read('m.if')).toContain('section rules:');
});

test.each([
  [['absent.hlpsl'], 255, '%% System error: absent.hlpsl: No such file or directory'],
  [[], 255, 'The text is empty'],
  [['.'], 2, 'Is a directory'],
  [['--output', 'absent', 'm.hlpsl'], 2, 'cannot write absent/m.if: No such file or directory'],
  [['--output=.', 'm.hlpsl'], 2, 'with a space between them'],
  [['m.hlpsl', '--output'], 2, '--output needs a value'],
  [['--fast', 'm.hlpsl'], 2, 'unknown option --fast'],
  [['m.hlpsl', 'm.hlpsl'], 2, 'only one model'],
  [['--split', '--stdout', 'm.hlpsl'], 2, 'cannot go with --stdout'],
  [['--split'], 2, 'needs a file'],
  [['--debug', 'all', 'm.hlpsl'], 2, 'from 0 to 5'],
])('the call %j ends with status %i and says "%s"', (args, status, message) => {
  expect(run(args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(listing()).toEqual(['m.hlpsl']);
});

test('--help and --version answer on standard output', () => {
  expect(run(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--split') });
  expect(run(['--version'])).toMatchObject({ status: 0, stdout: expect.stringContaining('independent implementation') });
});

test.each(fs.readdirSync(MODELS).filter((name) => name.endsWith('.hlpsl')))('%s translates without a warning', (name) => {
  expect(run(['--stdout', path.join(MODELS, name)])).toMatchObject({ status: 0, stderr: `%% Translation of ${name}\n` });
});
