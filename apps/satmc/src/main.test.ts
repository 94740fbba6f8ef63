import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from '@jest/globals';
import { execa } from 'execa';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'satmc-test-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function put(name: string, text: string): string {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  return `./${name}`;
}

const run = (program: string, args: readonly string[], env = {}) =>
  execa(process.execPath, [path.resolve('dist/bin', program), ...args], { cwd: folder, input: '', reject: false, env: { AVISPA_PACKAGE: '', ...env } });
const satmc = (...args: string[]) => run('satmc', args);
const statistic = ({ stdout }: { stdout: string }, name: string) => new RegExp(`^  ${name} +(\\S+)`, 'm').exec(stdout)?.[1];
const summary = ({ stdout }: { stdout: string }) => stdout.split('\n')[1]?.trim();
const model = (name: string): string => path.resolve('testsuite/hlpsl', `${name}.hlpsl`);

for (const name of ['nspk', 'nspk-lowe']) put(`${name}.if`, (await run('hlpsl2if', ['--stdout', model(name)])).stdout);

describe('the output', () => {
  it("shows Lowe's attack in SATMC's spelling", async () => {
    const { stdout, stderr, exitCode } = await satmc('nspk.if', '--solver=sim');
    expect([exitCode, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^SUMMARY\n {2}UNSAFE\nDETAILS\n {2}ATTACK_FOUND\n[^]*GOAL\n {2}secrecy_of_nb\(nb0\(b,4\),set_\d+\)\nBACKEND\n {2}SATMC\nCOMMENTS\nSTATISTICS\n {2}attackFound {15}true {6}boolean\n/);
    expect(stdout).toMatch(/satSolver +cadical-[\d.]+ solver\n[^]*encodingTime +[\d.]+ +seconds\n {2}solvingTime/);
    expect(stdout.split('ATTACK TRACE\n')[1].split('\n')).toEqual([
      '  i       ->    (a,6)    : start',
      '  (a,6)   ->    i        : {na0(a,6).a}_pki',
      '  i       ->    (b,4)    : {na0(a,6).a}_pkb',
      '  (b,4)   ->    i        : {na0(a,6).nb0(b,4)}_pka',
      '  i       ->    (a,6)    : {na0(a,6).nb0(b,4)}_pka',
      '  (a,6)   ->    i        : {nb0(b,4)}_pki',
    ]);
  });

  it('is complete in JSON when no bound but the sessions applied', async () => {
    const result = JSON.parse((await satmc('nspk-lowe.if', '--json', '--max=-1')).stdout);
    expect(result).toMatchObject({ summary: 'SAFE', details: ['BOUNDED_NUMBER_OF_SESSIONS'], backend: 'SATMC', complete: true, deadTransitions: [] });
  });

  it('names the rules that can fire and those that cannot', async () => {
    put('stuck.if', 'section inits: initial_state init := ready section rules: step go () := ready => gone step wait () := gone.iknows(k) => done');
    expect((await satmc('stuck.if', '--check_only_executability=true')).stdout).toContain('COMMENTS\n  go: executable\n  wait: not executable\n');
  });
});

describe('--dimacs', () => {
  it('saves the formula that the statistics count', async () => {
    fs.mkdirSync(path.join(folder, 'out'));
    const result = await satmc('nspk.if', '--dimacs=f.cnf', '--output_dir=out');
    const [header, ...clauses] = fs.readFileSync(path.join(folder, 'out/f.cnf'), 'utf8').trimEnd().split('\n');
    expect(header).toBe(`p cnf ${statistic(result, 'atomsNumber')} ${statistic(result, 'clausesNumber')}`);
    expect(clauses.filter((clause) => /^(-?[1-9]\d* )+0$/.test(clause))).toHaveLength(Number(statistic(result, 'clausesNumber')));
  });
});

describe.each(['cadical', 'minisat'])("Debian's %s", (solver) => {
  const ifInstalled = spawnSync(solver, ['--help']).error ? it.skip : it;

  ifInstalled.each([['nspk', 'UNSAFE', 10], ['nspk-lowe', 'SAFE', 20]])('finds %s %s, and agrees on the saved formula', async (name, verdict, status) => {
    const result = await satmc(`${name}.if`, `--solver=${solver}`, '--dimacs=saved.cnf');
    expect([summary(result), statistic(result, 'satSolver'), spawnSync(solver, ['saved.cnf'], { cwd: folder }).status]).toEqual([verdict, solver, status]);
  });
});

describe('a solver that misbehaves', () => {
  /** It solves the trivial formula with which it is tried out. */
  const solverThat = (name: string, does: string): string => put(name, `#!/bin/sh\nif grep -q '^p cnf 2 ' "$1"; then echo 's SATISFIABLE'; echo 'v 1 2 0'; else ${does}; fi\n`);

  it.each([['lies', "echo 's SATISFIABLE'; echo 'v 1 0'"], ['crashes', 'exit 1']])('gives no verdict if it %s', async (name, does) => {
    expect(await satmc('nspk.if', `--solver=${solverThat(name, does)}`)).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringContaining('gave no answer, or a model') });
  });

  it('is ended at the time limit, and leaves no file behind', async () => {
    fs.mkdirSync(path.join(folder, 'scratch'));
    const { stdout } = await run('satmc', ['nspk.if', `--solver=${solverThat('hangs', 'exec sleep 60')}`, '--timeout=2'], { TMPDIR: path.join(folder, 'scratch') });
    expect([stdout, fs.readdirSync(path.join(folder, 'scratch')).filter((name) => name.startsWith('satmc-'))]).toEqual([expect.stringContaining('TIME_OUT'), []]);
  });
});

describe('a wrong call', () => {
  it.each([
    ['--max=-2', 2, 'a whole number or -1'],
    ['--enc=bitwise', 2, 'linear, gp-bca or gp-efa'],
    ['--sc=no', 2, 'true or false'],
    ['--solver=touch pwned', 2, 'No such file'],
    ['--dimacs=nowhere/f.cnf', 2, 'a folder that exists'],
    ['--dimacs=nspk.if', 2, 'overwrite the input'],
    ['--prelude=missing.if', 255, 'missing.if: No such file'],
  ])('is refused for %s', async (option, exitCode, message) => {
    expect(await satmc('nspk.if', option)).toMatchObject({ exitCode, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('avispa --satmc', () => {
  it("takes its options from a package's file in the original's form, unless the command line has them", async () => {
    put('package/testsuite/prelude.if', fs.readFileSync('config/prelude.if', 'utf8'));
    put('package/bin/backends/satmc.config', 'max=12\nprelude=testsuite/prelude.if\navispa=true\noi=true\nsc=false\nsolver=sim\nmutex=0\ncheck_only_executability=false\n');
    const result = await run('avispa', [model('nspk'), '--satmc', '--sc=true'], { AVISPA_PACKAGE: path.join(folder, 'package') });
    expect([summary(result), statistic(result, 'maxStepsNumber'), statistic(result, 'stepsNumber')]).toEqual(['UNSAFE', '12', '3']);
  });

  it.each([['yes', 'UNSAFE'], ['strongly', 'SAFE'], ['no', 'NOT_SUPPORTED']])('with --typed_model=%s says %s of a flaw in a compound type', async (typing, verdict) => {
    put('flaw.if', `section types: T: pair(text,text) section inits: initial_state init := ready.iknows(scrypt(k,s))
      section rules: step open () := ready.iknows(scrypt(k,T)) => iknows(T) section attack_states: attack_state leak () := iknows(s)`);
    expect(summary(await run('avispa', ['flaw.if', '--no-hlpsl2if', `--typed_model=${typing}`, '--satmc']))).toBe(verdict);
  });
});
