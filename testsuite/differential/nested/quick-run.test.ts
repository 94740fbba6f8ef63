import { beforeAll, describe, expect, it } from '@jest/globals';
import { loadSolver } from '../satmc-engine';
import { describeAttack } from './description';
import { isFailure, type NestedTrial, runNestedTrial, USUAL_CONTENDERS } from './trial';

const SEEDS = Array.from({ length: 200 }, (_, index) => index + 1);

describe('the quick run of attacks with nested algebra', () => {
  let trials: NestedTrial[] = [];

  beforeAll(async () => {
    await loadSolver();
    trials = SEEDS.map((seed) => runNestedTrial(seed, USUAL_CONTENDERS, 1));
  });

  it('gets no SAFE, and no fault, from any engine', () => {
    const failures = trials.flatMap(({ attack, results }) =>
      results.filter(isFailure).map(({ engine, outcome, reason }) => `${engine}: ${reason ?? outcome}\n${describeAttack(attack)}`));
    expect(failures.slice(0, 3)).toEqual([]);
  });

  it.each(['ofmc', 'cl-atse', 'satmc'])('has %s find nearly every attack', (name) => {
    const asked = trials.flatMap(({ results }) => results.filter(({ engine }) => engine === name));
    expect(asked.length).toBeGreaterThan(SEEDS.length / 2);
    expect(asked.filter(({ outcome }) => outcome === 'found').length).toBeGreaterThan(0.9 * asked.length);
  });
});
