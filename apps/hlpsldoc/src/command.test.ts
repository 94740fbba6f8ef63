import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from '@jest/globals';

const MODEL = 'testsuite/hlpsl/nspk.hlpsl';

const run = (name, args, input = '') => spawnSync(process.execPath, [`dist/bin/${name}`, ...args], { input, encoding: 'utf8' });

test('hlpsl2clean leaves a model without private comments as it is', () => {
  expect(run('hlpsl2clean', [MODEL])).toMatchObject({ status: 0, stdout: fs.readFileSync(MODEL, 'utf8'), stderr: '' });
});

test('hlpsl2latex makes a whole document only with -standalone, before or after the file', () => {
  expect(run('hlpsl2latex', [MODEL, '-standalone']).stdout).toMatch(/\\documentclass[^]*\\section\{nspk\}[^]*\\end\{document\}\n$/);
  expect(run('hlpsl2latex', ['--', MODEL]).stdout).toMatch(/^%.*\n\\providecommand/);
});

test('a model with faults, here from standard input, still gets its page', () => {
  const { status, stdout, stderr } = run('hlpsl2html', [], '%% PROTOCOL: Broken\nrole r(( # \u0001\n<<<<<<< ours\nend goal');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/<h1>Broken<\/h1>[^]*<span class="unknown">#<\/span>[^]*<span class="keyword">goal<\/span>[^]*<\/html>\n$/);
});

test.each([
  ['hlpsl2html', ['absent.hlpsl'], 255, /^hlpsl2html: absent.hlpsl: No such file or directory\n$/],
  ['hlpsl2latex', ['-standalon', MODEL], 2, /^hlpsl2latex: There is no option -standalon. Did you mean -standalone\?\nUsage/],
  ['hlpsl2clean', ['-standalone', MODEL], 2, /There is no option -standalone/],
  ['hlpsl2clean', [MODEL, 'out.hlpsl'], 2, /It takes one file, but got 2/],
])('%s %j says what is wrong, and writes nothing', (name, args, status, message) => {
  expect(run(name, args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('each command has --help and --version', () => {
  expect(run('hlpsl2latex', ['--help'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: hlpsl2latex [^]*-standalone/) });
  expect(run('hlpsl2clean', ['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^hlpsl2clean \d.*\nAn independent/) });
});
