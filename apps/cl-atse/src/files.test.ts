import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from '@jest/globals';
import { clAtse, ifOf, model, newFolder, ORACLE, run, verdictsIn } from './testing/run';

const withTwoProblems = async (): Promise<string> => newFolder({ 'weak.if': await ifOf('nspk'), 'sound.if': await ifOf('nspk-lowe') });

const textOf = (...parts: string[]): string => fs.readFileSync(path.join(...parts), 'utf8');

describe('cl-atse with several files', () => {
  it('reports on each in turn, also on one named by -f', async () => {
    const { exitCode, stdout } = await clAtse(['weak.if', '-f', 'sound.if', '-'], { cwd: await withTwoProblems(), input: await ifOf('replay') });
    expect([exitCode, verdictsIn(stdout)]).toEqual([0, ['UNSAFE', 'SAFE', 'UNSAFE']]);
  });

  it('goes on after a missing one, and then fails', async () => {
    const { exitCode, stdout, stderr } = await clAtse(['none.if', 'sound.if'], { cwd: await withTwoProblems() });
    expect([exitCode, verdictsIn(stdout), stderr]).toEqual([255, ['SAFE'], '%% System error: none.if: No such file or directory\n']);
  });

  it('prints a line of JSON for each, and nothing else however many they are', async () => {
    const { stdout, stderr } = await clAtse(['--json', 'none.if', ...Array<string>(12).fill('weak.if')], { cwd: await withTwoProblems() });
    const details = stdout.trimEnd().split('\n').map((line) => (JSON.parse(line) as { details: string[] }).details[0]);
    expect([details, stderr]).toEqual([['BAD_INPUT', ...Array<string>(12).fill('ATTACK_FOUND')], '']);
  });

  it('prints a table with -bench', async () => {
    const { stdout } = await clAtse(['-bench', 'weak.if', 'sound.if'], { cwd: await withTwoProblems() });
    const row = (verdict: string, name: string): string => `${verdict}[ \\d.]{26}  \\|  ${name}\\.if\n`;
    expect(stdout).toMatch(new RegExp(`^\nCL-Atse Benchmark\n\nResults.*!\n-+\\+\n${row('ATTACK', 'weak')}${row('  safe', 'sound')}\n  Total : [\\d.]+ seconds for cl-atse -bench\n$`));
  });

  it('says below the table which rows a bound qualifies', async () => {
    expect((await clAtse(['-bench', '-nb', '1'], { input: ORACLE })).stdout).toContain('COMMENTS\n  stdin: BOUNDED_SEARCH_DEPTH\n');
  });
});

describe('cl-atse -out', () => {
  it('writes NAME.atk in the current folder, and prints nothing', async () => {
    const [inputs, cwd] = [await withTwoProblems(), newFolder()];
    const { stdout, stderr } = await clAtse(['-out', path.join(inputs, 'weak.if')], { cwd });
    expect([stdout, stderr, fs.readdirSync(cwd)]).toEqual(['', '%% ATK (cl-atse) output in ./weak.atk\n', ['weak.atk']]);
    expect(textOf(cwd, 'weak.atk')).toContain('ATTACK TRACE');
  });

  it('writes to -dir, without letting inputs of one name overwrite each other', async () => {
    const [cwd, folder] = [newFolder({ 'p.if': await ifOf('nspk'), p: await ifOf('nspk-lowe') }), newFolder()];
    await clAtse(['p.if', 'p', '-out', '-dir', folder], { cwd });
    expect(verdictsIn(textOf(folder, 'p.atk') + textOf(folder, 'p-2.atk'))).toEqual(['UNSAFE', 'SAFE']);
  });

  it('fails clearly, and leaves nothing behind, if the file cannot be written', async () => {
    const cwd = await withTwoProblems();
    fs.mkdirSync(path.join(cwd, 'weak.atk'));
    expect(await clAtse(['-out', 'weak.if'], { cwd })).toMatchObject({ exitCode: 255, stderr: expect.stringContaining('./weak.atk: Is a directory') });
    expect(fs.readdirSync(cwd).sort()).toEqual(['sound.if', 'weak.atk', 'weak.if']);
  });
});

describe('cl-atse with HLPSL', () => {
  it('translates it first, whatever the file is called, and leaves no file behind', async () => {
    const name = '-$(touch x) a;b';
    const [cwd, scratch] = [newFolder({ [name]: textOf(model('nspk')) }), newFolder()];
    const { stdout, stderr } = await clAtse(['-', '--', name], { cwd, input: textOf(model('nspk-lowe')), env: { TMPDIR: scratch } });
    expect([verdictsIn(stdout), stderr, fs.readdirSync(cwd), fs.readdirSync(scratch)]).toEqual([['SAFE', 'UNSAFE'], '', [name], []]);
  });

  it("gives the translator's messages for a faulty model", async () => {
    const cwd = newFolder({ 'bad.hlpsl': textOf(model('nspk')).replace("{Nb'}_PkB", "{Nc'}_PkB") });
    expect(await clAtse(['bad.hlpsl'], { cwd })).toMatchObject({ exitCode: 255, stdout: '', stderr: expect.stringMatching(/Line \d+[^]*Nc/) });
    const json: unknown = JSON.parse((await clAtse(['bad.hlpsl', '--json'], { cwd })).stdout);
    expect(json).toMatchObject({ details: ['BAD_INPUT'], diagnostics: [{ severity: 'error', file: 'bad.hlpsl', line: expect.any(Number) }] });
  });

  it('uses the translator that HLPSL2IF names, and says if there is none', async () => {
    const folder = newFolder({ other: `#!/usr/bin/env node\nprocess.stdout.write(${JSON.stringify(await ifOf('nspk-lowe'))});` });
    expect(verdictsIn((await clAtse([model('nspk')], { env: { HLPSL2IF: path.join(folder, 'other') } })).stdout)).toEqual(['SAFE']);
    expect(await clAtse([model('nspk')], { env: { HLPSL2IF: path.join(folder, 'none') } })).toMatchObject({
      exitCode: 255, stderr: expect.stringMatching(/the translator .*none: No such file/),
    });
  });

  it('gives a verdict for each goal with -split', async () => {
    const { stdout } = await clAtse(['-split', '-bench', model('nspk')], { cwd: newFolder() });
    expect([...stdout.matchAll(/(ATTACK|safe).*\| {2}nspk-(.*)\.if/g)].map(([, verdict, goal]) => `${goal} ${verdict}`)).toEqual([
      'secrecy-na safe', 'secrecy-nb ATTACK', 'auth-initiator_agrees ATTACK', 'auth-responder_agrees safe',
    ]);
  });
});

describe('avispa with CL-AtSe', () => {
  const avispa = (name: string, ...args: string[]): ReturnType<typeof run> => run('avispa', [model(name), `--output=${newFolder()}`, ...args]);

  it.each(['--cl-atse', '--cl', '--atse'])('runs it for %s', async (flag) => {
    expect((await avispa('nspk', flag, '--atk_kind=shortest', '--no_simpl')).stdout).toMatch(/UNSAFE[^]*nspk\.if[^]*CL-AtSe/);
  });

  it('passes on the typing and the options', async () => {
    expect((await avispa('type-flaw', '--typed_model=no', '--cl', '--verbose')).stdout).toContain('Attack found : YES');
    expect((await run('avispa', ['-', '--no-hlpsl2if', '--cl', '--max=1', '-col', '-1'], { input: ORACLE })).stdout).toContain('BOUNDED_SEARCH_DEPTH');
    expect((await avispa('nspk', '--cl', '--no_exec')).stdout).toContain('No search was made.');
    expect((await avispa('nspk', '--cl', '--typed_model=strongly')).stdout).toContain('SUMMARY\n  NOT_SUPPORTED');
    expect((await run('avispa', ['--cl-atse', '--cl-atse_help'])).stdout).toContain('Usage: cl-atse');
  });

  it('has -out write beside the IF', async () => {
    const folder = newFolder();
    await run('avispa', [model('nspk'), '--output', folder, '--cl', '-out']);
    expect(fs.readdirSync(folder).sort()).toEqual(['nspk.atk', 'nspk.if']);
  });
});
