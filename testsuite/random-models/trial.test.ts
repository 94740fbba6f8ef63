import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import type { JsonReview, JsonReviewedGoal } from '@avispa/report';
import { execa } from 'execa';
import { judge } from './trial';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'random-models-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const runner = (...args: string[]) => execa(process.execPath, ['tools/fuzz/models.mjs', '--out', folder, ...args], { reject: false });

describe('a quick run', () => {
  it('finds nothing wrong with --verify, on safe, attacked and hollow models', async () => {
    // With the long limit, a busy machine leaves no more undecided than an idle one.
    const { stdout, exitCode } = await runner('--count', '150', '--timeout', '600');
    expect(stdout).not.toContain('findings');
    expect(exitCode).toBe(0);
    for (const row of ['attack', 'holds', 'hollow', 'exact']) expect(stdout).toMatch(new RegExp(`\\d\\d  ${row}\\n`));
  });

  it('gives the same counts with the executables', async () => {
    const counts = async (...args: string[]) => (await runner('--count', '2', ...args)).stdout.replace(/^verdicts[^]*/m, '');
    expect(await counts('--bin', 'dist/bin')).toBe(await counts('--timeout', '600'));
  });

  it('saves the model on which the executable fails', async () => {
    const { stdout, exitCode } = await runner('--count', '1', '--bin', folder);
    expect([exitCode, stdout]).toEqual([1, expect.stringContaining('1  crash')]);
    expect(fs.readFileSync(path.join(folder, 'seed-1.hlpsl'), 'utf8')).toMatch(/^role first[^]*% Error: avispa ended/);
  });
});

describe('a report that is wrong', () => {
  // One instance gives away only half of what opens `twice`.
  const MODEL = `
    role keeper(A: agent, K1, K2: symmetric_key, Snd, Rcv: channel(dy)) played_by A def=
      local State: nat
      init State := 0 /\\ secret(s, twice, {A}) /\\ secret(K1, once, {A})
      transition
        1. State = 0 /\\ Rcv(start) =|> State' := 1 /\\ Snd(K1.{{s}_K1}_K2)
        2. State = 0 /\\ Rcv(A) =|> State' := 1 /\\ Snd(K2)
        3. State = 1 /\\ Rcv(s) =|> State' := 2 /\\ secret(K2, never, {A})
    end role
    role environment() def=
      local Snd, Rcv: channel(dy)
      const a: agent, k1, k2: symmetric_key, s: text, once, twice, never: protocol_id
      intruder_knowledge = {a}
      composition keeper(a, k1, k2, Snd, Rcv)
    end role
    goal secrecy_of once, twice, never end goal
    environment()`;
  let review: JsonReview;
  beforeAll(async () => {
    const { stdout } = await execa('dist/bin/avispa', ['-', '--verify', '--json'], { input: MODEL, reject: false });
    review = JSON.parse(stdout) as JsonReview;
  });

  const withGoal = (name: string, change: Partial<JsonReviewedGoal>) => (): Partial<JsonReview> => ({
    goals: review.goals.map((goal) => (goal.id === `secrecy_of_${name}` ? { ...goal, ...change } : goal)),
  });

  it('draws no finding before it is spoilt', () => {
    expect(judge(MODEL, review).titles).toEqual([]);
  });

  it.each<[string, () => Partial<JsonReview>]>([
    ['false SAFE', withGoal('once', { verdict: 'SAFE', scope: 'scenario' })],
    ['false SAFE', withGoal('once', { verdict: 'SAFE', scope: 'bounded-runs' })],
    ['false SAFE of OFMC, overruled', withGoal('once', { opinions: [{ backend: 'OFMC', verdict: 'SAFE', details: [] }] })],
    ['false proof', withGoal('twice', { scope: 'any-sessions' })],
    ['false attack', withGoal('twice', { verdict: 'UNSAFE' })],
    ['reached goal called hollow', withGoal('twice', { exercised: false })],
    ['hollow goal called reached', withGoal('never', { exercised: true })],
    ['undecided', withGoal('twice', { verdict: 'INCONCLUSIVE' })],
    ['dead transition not reported', () => ({ deadTransitions: [] })],
    ['live transition called dead', () => ({ deadTransitions: [{ role: 'keeper', label: '1', line: 6, step: 'step_0' }] })],
    ['goal not reported', () => ({ goals: review.goals.slice(1) })],
    ['wrong outcome', () => ({ outcome: 'holds' })],
    ['refused', () => ({ outcome: 'bad-input' })],
  ])('draws the finding "%s"', (title, spoil) => {
    expect(judge(MODEL, { ...review, ...spoil() }).titles).toContain(title);
  });
});
