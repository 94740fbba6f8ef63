import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { execa } from 'execa';

const run = (program: string, input: string, ...args: string[]) => execa(process.execPath, [`dist/bin/${program}`, ...args], { input, reject: false });
const ta4sp = (input: string, ...args: string[]) => run('ta4spv2', input, ...args);
const translated = async (name: string): Promise<string> => (await run('hlpsl2if', fs.readFileSync(`testsuite/hlpsl/${name}.hlpsl`, 'utf8'))).stdout;

const TWO_SESSIONS = `section types: 0, 1, 3, SID: nat  s: text
section inits: initial_state init := state_a(a,0,3).iknows(scrypt(k,scrypt(k,s)))
section rules: step open () := state_a(a,0,SID).iknows(scrypt(k,X)) => state_a(a,1,SID).iknows(X)
step never () := state_a(a,1,SID).iknows(k) => secret(k,id)
section attack_states: attack_state leak () := iknows(s)
attack_state hollow () := secret(X,id).iknows(X)`;

describe('ta4spv2', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ta4sp-'));
  let [flawed, fixed] = ['', ''];

  beforeAll(async () => {
    [flawed, fixed] = [await translated('nspk'), await translated('nspk-lowe')];
  });
  afterAll(() => fs.rmSync(folder, { recursive: true }));

  it('proves the corrected Needham-Schroeder protocol, and names the goals that it did not check', async () => {
    const { stdout } = await ta4sp(fixed, '--2AgentsOnly', '--level', '0');
    expect(stdout).toMatch(/^SUMMARY\n {3}SAFE\nDETAILS\n {3}TYPED_MODEL\n {3}OVER_APPROXIMATION\n {3}UNBOUNDED_NUMBER_OF_SESSIONS\n/);
    expect(stdout).toContain("TA4SP uses abstractions '2AgentsOnly'");
    expect(stdout).toMatch(/Not checked: \w*authentication_on_/);
  });

  it('shows how the abstract intruder breaks the original one', async () => {
    const { stdout } = await ta4sp(flawed, '--2AgentsOnly=true', '--level=0');
    expect(stdout).toMatch(/^SUMMARY\n {3}INCONCLUSIVE\nDETAILS\n {3}OVER_APPROXIMATION\n/);
    expect(stdout).toMatch(/He decrypts .*_pki\n +\d\. He has /);
  });

  it('finds the attack on it in seven rounds, but not in one', async () => {
    expect((await ta4sp(flawed, '--level', '7')).stdout).toMatch(/^SUMMARY\n {3}UNSAFE\nDETAILS\n {3}UNDER_APPROXIMATION\n.*ATTACK TRACE\n {3}i -> \(/s);
    expect((await ta4sp(flawed, '--level', '1')).stdout).toMatch(/^SUMMARY\n {3}INCONCLUSIVE\nDETAILS\n {3}UNDER_APPROXIMATION\n/);
  });

  it('gives each goal its own verdict, and marks a proof about no run', async () => {
    expect(JSON.parse((await ta4sp(TWO_SESSIONS, '--json')).stdout).goals).toMatchObject([{ id: 'leak', verdict: 'INCONCLUSIVE' }, { id: 'hollow', verdict: 'SAFE', exercised: false }]);
  });

  it('says which copies of role instances an attack needs', async () => {
    expect((await ta4sp(TWO_SESSIONS, '--level', '5')).stdout).toContain('% Instance 4 is a further copy of instance 3.');
    expect(JSON.parse((await ta4sp(TWO_SESSIONS, '--level', '5', '--json')).stdout).goals[0].attack.copies).toMatchObject([{ of: '3', instance: '4' }]);
  });

  it('does not support a model without a secrecy goal', async () => {
    const { stdout } = await ta4sp(TWO_SESSIONS.replace(/attack_state leak.*/s, 'attack_state other () := request(a,b)'));
    expect(stdout).toMatch(/^SUMMARY\n {3}INCONCLUSIVE\nDETAILS\n {3}NOT_SUPPORTED\n.*Not checked: other\./s);
  });

  it('writes its result into the output folder too, and leaves a switch off when told so', async () => {
    const { stdout } = await ta4sp(fixed, '--output', folder, '--input-name', 'm.if', '--CoarserAbstractions=false');
    expect(fs.readFileSync(path.join(folder, 'm.if.ta4sp'), 'utf8')).toBe(`${stdout}\n`);
    expect(stdout).not.toContain('CoarserAbstractions');
  });

  it.each([['--level=-1', 'needs a whole number'], ['--2AgentsOnly=yes', 'can be true or false']])('refuses %s', async (option, message) => {
    expect(await ta4sp(fixed, option)).toMatchObject({ exitCode: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
