import { beforeAll, describe, expect, it } from '@jest/globals';
import { ENGINES } from './engines';
import { FEATURES } from './generator/features';
import { QUICK_SEEDS } from './quick-run';
import { loadSolver } from './satmc-engine';
import { Summary } from './summary';
import { type Failure, runTrial, shrunkCase } from './trial';

describe('the quick run', () => {
  const setup = { engines: ENGINES, effort: 1 };
  const summary = new Summary();
  const failures: Failure[] = [];
  const share = (tally: string): number => summary.count(tally) / QUICK_SEEDS.length;

  beforeAll(async () => {
    await loadSolver();
    for (const seed of QUICK_SEEDS) {
      const { tallies, failure } = runTrial(seed, FEATURES, setup);
      for (const tally of tallies) summary.add(tally);
      if (failure && failure.finding.kind !== 'stall') failures.push(failure);
    }
  });

  it('finds no fault in any engine', () => {
    expect(failures.slice(0, 3).map((failure) => shrunkCase(failure, setup))).toEqual([]);
  });

  it('meets attacks about as often as not, and many of several steps', () => {
    expect(share('verdicts/attack')).toBeGreaterThan(0.4);
    expect(share('verdicts/safe')).toBeGreaterThan(0.3);
    expect(share('attack length/4') + share('attack length/5')).toBeGreaterThan(0.1);
  });

  it('meets safe protocols that can run to their end', () => {
    expect(share('verdicts/safe, and every rule fires')).toBeGreaterThan(0.15);
  });

  it('gets an exact answer from the ground search for many protocols', () => {
    expect(share('ground search/exact')).toBeGreaterThan(0.4);
  });

  it('plants only attacks that replay', () => {
    expect(share('planted attacks/confirmed by replay')).toBeGreaterThan(1.5);
    expect(share('planted attacks/refused by replay')).toBe(0);
  });

  it.each(FEATURES)('draws the feature %s', (feature) => {
    expect(summary.count(`features/${feature}`)).toBeGreaterThan(10);
  });

  it.each(ENGINES)('gets a verdict from $name in nearly every run', ({ name }) => {
    const [attack, safe, open, skipped] = ['attack', 'safe', 'open', 'skipped'].map((verdict) => summary.count(`runs of ${name}/${verdict}`));
    expect(attack + safe).toBeGreaterThan(9 * (open + skipped));
  });
});
