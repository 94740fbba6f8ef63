import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { configuredArgs } from './configuration';
import { parseInvocation } from './invocation';

let root: string;

beforeEach(() => {
  root = process.env.AVISPA_PACKAGE = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-'));
  fs.mkdirSync(path.join(root, 'bin/backends'), { recursive: true });
});
afterEach(() => {
  delete process.env.AVISPA_PACKAGE;
  fs.rmSync(root, { recursive: true });
});

function argsWith(backend: string, config: string | undefined, ...options: string[]): string[] {
  if (config !== undefined) fs.writeFileSync(path.join(root, `bin/backends/${backend}.config`), config);
  const invocation = parseInvocation(['m.hlpsl', `--${backend}`, ...options]);
  return invocation.kind === 'job' ? configuredArgs(invocation.job) : ['no job'];
}

describe('a configuration file', () => {
  it.each([
    ['TOML', 'max = -1 # no bound\nsolver = "sim"\nprelude = \'test suite/prelude.if\'\nmutex = 2\nsc = false\n'],
    ["AVISPA's form", '# defaults\r\nmax=-1\r\n\r\nsolver=sim  # fast\r\nprelude=test suite/prelude.if\r\nmutex=2\r\nsc=false'],
    ['a form pasted from a page', 'max\u00a0=\u00a0−1\rsolver = “sim”\rprelude = “test suite/prelude.if”\rmutex=2\rsc=False\r'],
  ])('loads in %s, with a relative prelude taken from the package', (_, text) => {
    expect(argsWith('satmc', text)).toEqual(['--max=-1', '--solver=sim', `--prelude=${root}/test suite/prelude.if`, '--mutex=2', '--sc=false']);
  });

  it('gives way to the command line, under any spelling of the option', () => {
    expect(argsWith('satmc', 'max=5\nencoding=linear\noi=true', '--max', '7', '--enc=gp-bca')).toEqual(['--oi=true']);
    expect(argsWith('ta4sp', 'level=3\nabstractions=false\ncoarserabstractions=true', '--secrecy-abstraction')).toEqual(['--level=3', '--CoarserAbstractions=true']);
  });

  it('keeps the typographic characters of a path', () => {
    expect(argsWith('satmc', 'prelude=/l’ami – old/ﬁle.if')).toEqual(['--prelude=/l’ami – old/ﬁle.if']);
  });

  it.each([
    [String.raw`"C:\tools\minisat.exe"`, String.raw`C:\tools\minisat.exe`],
    [String.raw`"C:\tools\new.exe" # all its escapes are valid`, String.raw`C:\tools\new.exe`],
    [String.raw`"C:\\tools\\minisat.exe"`, String.raw`C:\tools\minisat.exe`],
    [String.raw`"\\server\users\sat.exe"`, String.raw`\\server\users\sat.exe`],
    [String.raw`"caf\u00e9"`, 'café'],
  ])('reads %s as it is meant', (written, meant) => {
    expect(argsWith('satmc', `solver = ${written}`)).toEqual([`--solver=${meant}`]);
  });

  it('may be missing', () => {
    expect(argsWith('satmc', undefined)).toEqual([]);
  });

  it.each(['satmc', 'ta4sp'])('is shipped for %s, and found in config', (backend) => {
    fs.cpSync('config', path.join(root, 'config'), { recursive: true });
    expect(argsWith(backend, undefined)[0]).toBe(backend === 'satmc' ? '--max=30' : '--level=0');
  });

  it.each([
    ['max 30', 'A line is KEY=VALUE'],
    ['solver="sim', 'A line is KEY=VALUE'],
    ['solver=', 'A line is KEY=VALUE'],
    ['<<<<<<< HEAD', 'unresolved merge'],
    ['sc=false', 'redefine'],
    ['depth=3', 'no such key'],
    ['[satmc]', 'no such key'],
    ['max=-2', 'max needs a whole number from -1 on'],
    ['mutex=3', 'mutex needs 0, 1 or 2'],
    ['oi=yes', 'oi needs true or false'],
    ['solver=["a"]', 'solver needs a name'],
  ])('is refused for the line %s, with its file and number', (line, reason) => {
    expect(() => argsWith('satmc', `sc=true\n\n${line}\n`)).toThrow(new RegExp(`bin/backends/satmc.config:\\n.*Line 3,[^]*${reason}`));
  });
});
