import { beforeAll, describe, expect, it } from '@jest/globals';
import { tryProofs } from './secrecy-proofs';
import { Summary } from './summary';

const COUNT = Number(process.env.PROOF_SEEDS ?? 150);

describe('TA4SP on random protocols', () => {
  const summary = new Summary();
  const falseProofs: string[] = [];

  beforeAll(() => {
    for (let seed = 1; seed <= COUNT; seed++) {
      const trial = tryProofs(seed);
      for (const tally of trial.tallies) summary.add(tally);
      falseProofs.push(...trial.falseProofs);
    }
    if (process.env.PROOF_SEEDS) console.log(summary.text());
  }, COUNT * 1000);

  it('never proves a secret that leaks, nor a goal that a run reaches', () => {
    expect(falseProofs.slice(0, 3)).toEqual([]);
    expect(summary.total('leaks')).toBeGreaterThan(COUNT / 4);
    expect(summary.count('planted goals/tried')).toBeGreaterThan(COUNT);
  });

  // Such protocols are too rare to be among the first seeds.
  it.each([299, 503])('attacks, and does not prove, the secret of seed %d, which leaks only with more sessions', (seed) => {
    expect(tryProofs(seed)).toMatchObject({ tallies: expect.arrayContaining(['leaks with more sessions/attacked']), falseProofs: [] });
  });

  it('proves most secrets of which no leak is known', () => {
    expect(summary.count('no leak known/proved')).toBeGreaterThan(0.8 * summary.total('no leak known'));
  });

  it('finds an attack on most secrets that leak', () => {
    expect(summary.count('leaks/attacked')).toBeGreaterThan(0.9 * summary.total('leaks'));
  });
});
