import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from '@jest/globals';
import { execa } from 'execa';
import { runOfmc } from '../testing/run-on-model';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'theory-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const example = (name: string): string => path.join('testsuite/algebraic', name);
const MODEL = fs.readFileSync(example('three-pass-no-echo.if'), 'utf8');

function theoryFile(text: string): string {
  const file = path.join(folder, 'own.thy');
  fs.writeFileSync(file, text);
  return file;
}

describe('ofmc -theory', () => {
  it('shows the attack in the operators of the file', async () => {
    const { stdout } = await runOfmc(MODEL, '--theory', example('commuting.thy'));
    expect(stdout).toMatch(/i -> \(a,1\): lock\((x1,lock\(Ka\(1\)|Ka\(1\),lock\(x1),S\(1\)\)\)\n\(a,1\) -> i: lock\(x1,S\(1\)\)/);
  });

  it('records the file with the attack, and keeps its own names for inv, xor and exp to itself', async () => {
    const name = example('powers.thy');
    const { stdout } = await runOfmc(fs.readFileSync(example('diffie-hellman.if'), 'utf8'), '-theory', name, '--json');
    const { attack } = JSON.parse(stdout).goals[0];
    expect(attack.theory).toMatchObject({ typed: true, file: { name, text: fs.readFileSync(name, 'utf8'), builtIn: false } });
    expect(attack.steps[0].sent).toMatchObject([{ text: 'exp(g,X(1))', term: { symbol: 'exp' } }]);
  });

  it('is passed on by avispa', async () => {
    const { stdout } = await execa('dist/bin/avispa', [example('nsl.if'), '--no-hlpsl2if', `--output=${folder}`, '--ofmc', '-theory', example('homomorphic.thy')]);
    expect(stdout).toContain('SUMMARY\n  UNSAFE');
  });

  it('marks a fault in the file', async () => {
    const file = theoryFile('Theory Own:\n  Signature: lock/2\n  Cancellation:\n    lock(A,B) = C\n');
    const { exitCode, stdout, stderr } = await runOfmc(MODEL, '-theory', file);
    expect([exitCode, stdout]).toEqual([255, '']);
    expect(stderr).toMatch(/own\.thy:\n.*Line 4, Col 16.*\n.*4 \| {5}lock\(A,B\) = C\n.*\| {17}\^\n.*C does not occur in the left side\.$/);
    const json = await runOfmc(MODEL, '-theory', file, '--json');
    expect([json.exitCode, json.stderr]).toEqual([255, '']);
    expect(JSON.parse(json.stdout)).toMatchObject({ details: ['BAD_INPUT'], diagnostics: [{ code: 'unbound-variable', file, line: 4, column: 16 }] });
  });

  it.each([
    ['lock/3', /Line \d+.*\[wrong-arity\][^]*In the theory, lock takes 3 arguments, but has 2/],
    ['secret/2', /\[message-as-fact\]/],
  ])('marks where the specification contradicts %s', async (operator, message) => {
    expect(await runOfmc(MODEL, '-theory', theoryFile(`Theory Own: Signature: ${operator}`))).toMatchObject({ exitCode: 255, stderr: expect.stringMatching(message) });
  });

  it('names a file that is missing', async () => {
    expect(await runOfmc(MODEL, '-theory', 'missing.thy')).toMatchObject({ exitCode: 255, stderr: '%% System error: missing.thy: No such file or directory' });
  });

  it('is inconclusive, with the reason, where rewriting does not end', async () => {
    const { exitCode, stdout } = await runOfmc(MODEL, '-theory', theoryFile('Theory Own: Signature: lock/2 Cancellation: lock(A,B) = lock(B,A)'));
    expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/SUMMARY\n {2}INCONCLUSIVE[^]*does not terminate/)]);
  });
});
