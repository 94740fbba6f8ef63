// Values that double at each step. Taken for trees they would fill any memory, so a run that ends has kept them shared.
import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { resultsIn } from '../../apps/avispa/src/testing/schema';
import { bin, describeOnLinux, isRunning, scene, until } from './scene';

const { at, put, read, run } = scene();
const STEPS = 36;

function role(name: string, first: string, update: string, last: string): string {
  const doubling = Array.from({ length: STEPS }, (_, done) => `${done + 1}. State = ${done + 1} /\\ Rcv(start) =|> State' := ${done + 2} /\\ C' := ${update}`);
  return `role ${name}(A, B: agent, K: symmetric_key, H: hash_func, Snd, Rcv: channel(dy)) played_by A def=
    local State: nat, N, M: text, C: message
    init State := 0
    transition
    0. State = 0 /\\ ${first} /\\ State' := 1 /\\ C' := H(N'.K)
    ${doubling.join('\n')}
    last. State = ${STEPS + 1} /\\ ${last} /\\ State' := ${STEPS + 2}
  end role\n`;
}

const sender = (update: string, message: string): string =>
  role('sender', "Rcv(start) =|> N' := new() /\\ Snd({N'}_K)", update, `Rcv(start) =|> M' := new() /\\ secret(M', sec, {A, B}) /\\ Snd(${message})`);

const model = (roles: string, calls = 'sender(a, b, k, h, S, R)'): string => `${roles}
  role environment() def=
    local S, R: channel(dy)
    const a, b: agent, k: symmetric_key, h: hash_func, sec: protocol_id
    intruder_knowledge = {a, b, h}
    composition ${calls}
  end role
  goal secrecy_of sec end goal
  environment()`;

const HASHING = 'H(C.H(C.A))';
const SEALED = put('sealed.hlpsl', model(sender(HASHING, "{M'}_C")));
const LEAKY = put('leaky.hlpsl', model(sender(HASHING, "C.{M'}_C")));

describe('a value that has doubled 36 times', () => {
  it.each([['--ofmc'], ['--cl-atse'], ['--satmc', '--max=-1']])('is shown in an attack by %s, within little memory', async (...module) => {
    const { stdout } = await run('avispa', [LEAKY, '--max-memory=250', ...module]);
    expect(stdout).toMatch(/SUMMARY\n {2}UNSAFE[^]*ATTACK TRACE[^]*<\.\.\.>/);
    expect(stdout.length).toBeLessThan(20_000);
  });

  it.each(['C.C', 'H(xor(C, H(C.A)))'])('by %s is followed too', async (update) => {
    expect((await run('avispa', [put('other.hlpsl', model(sender(update, "C.{M'}_C"))), '--cl-atse'])).stdout).toContain('UNSAFE');
  });

  it('does not keep a goal from being verified', async () => {
    const [{ outcome, honestRun }] = resultsIn((await run('avispa', [SEALED, '--verify', '--json'])).stdout);
    expect([outcome, honestRun.outcome]).toEqual(['holds', 'executable']);
  });

  it('is drawn, saved and replayed', async () => {
    const { stdout } = await run('avispa', [LEAKY, '--verify', '--json', '--svg=chart.svg', '--html=page.html']);
    const [{ goals: [{ attack }] }] = resultsIn(stdout);
    expect(attack.sharedTerms.length).toBeLessThan(10 * STEPS);
    expect([read('chart.svg'), read('page.html')]).toEqual([expect.stringContaining('</svg>'), expect.stringContaining('</svg>')]);
    const replay = (saved: string) => run('avispa', [LEAKY, '--replay', put('saved.json', saved)]);
    expect((await replay(stdout)).exitCode).toBe(0);
    const circular = stdout.replace('"sharedTerms":[', '"sharedTerms":[{"shared":0},');
    expect(await replay(circular)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('sharedTerms[0].shared should be') });
  });

  it("is compared with the receiver's, where the run sticks", async () => {
    const receiver = role('receiver', "Rcv({N'}_K) =|> Snd(A)", HASHING, "Rcv({M'}_C) =|> Snd(A)");
    const file = put('stuck.hlpsl', model(sender(HASHING, "{M'}_C") + receiver, 'sender(a, b, k, h, S, R) /\\ receiver(b, a, k, h, S, R)'));
    expect(await run('avispa', [file, '--check'])).toMatchObject({ exitCode: 3, stdout: expect.stringContaining('The sender has C = ') });
  });
});

describeOnLinux('a translator that hangs', () => {
  fs.copyFileSync(bin('avispa'), at(put('bin/avispa', '')));
  put('bin/hlpsl2if', '#!/bin/sh\necho $$ >started.new; mv started.new started; exec sleep 600\n');

  it.each(['--check', '--verify'])('does not keep %s from its time limit', async (mode) => {
    const { exitCode, stdout } = await run(at('bin/avispa'), [SEALED, mode, '--timeout=0.3', '--json']);
    expect([exitCode, resultsIn(stdout)[0].details]).toEqual([3, ['TIME_OUT']]);
  });

  it.each(['SIGINT', 'SIGTERM'] as const)('is ended with avispa by %s', async (signal) => {
    fs.rmSync(at('started'), { force: true });
    const subprocess = run(at('bin/avispa'), [SEALED, '--verify']);
    await until(() => fs.existsSync(at('started')));
    subprocess.kill(signal);
    expect((await subprocess).signal).toBe(signal);
    await until(() => !isRunning(read('started')));
  });
});
