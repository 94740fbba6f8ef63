// Breaks OFMC's reductions, one at a time, and expects the quick run to notice.
import { afterEach, describe, expect, it, jest } from '@jest/globals';
import * as closingSteps from '../../apps/ofmc/src/search/reductions/closing-steps';
import * as idleSteps from '../../apps/ofmc/src/search/reductions/idle-steps';
import * as interleavings from '../../apps/ofmc/src/search/reductions/interleavings';
import { QUICK_SEEDS } from './quick-run';
import type { Failure } from './trial';

const isStale = jest.fn(interleavings.isStale);
const serveOneAttack = jest.fn(closingSteps.serveOneAttack);
const isSameSet = jest.fn(idleSteps.isSameSet);
jest.unstable_mockModule('../../apps/ofmc/src/search/reductions/interleavings', () => ({ ...interleavings, isStale }));
jest.unstable_mockModule('../../apps/ofmc/src/search/reductions/closing-steps', () => ({ ...closingSteps, serveOneAttack }));
jest.unstable_mockModule('../../apps/ofmc/src/search/reductions/idle-steps', () => ({ ...idleSteps, isSameSet }));

const { askEngine } = await import('./answers');
const { readCase } = await import('./case-file');
const { ENGINES } = await import('./engines');
const { FEATURES } = await import('./generator/features');
const { ifText } = await import('./if-text');
const { runTrial, shrunkCase } = await import('./trial');

const setup = { engines: ENGINES.filter(({ name }) => name === 'ofmc'), effort: 1 };

function repair(): void {
  isStale.mockReset().mockImplementation(interleavings.isStale);
  serveOneAttack.mockReset().mockImplementation(closingSteps.serveOneAttack);
  isSameSet.mockReset().mockImplementation(idleSteps.isSameSet);
}

function firstMissedAttack(): Failure | undefined {
  for (const seed of QUICK_SEEDS) {
    const { failure } = runTrial(seed, FEATURES, setup);
    if (failure?.finding.kind === 'missed-attack') return failure;
  }
  return undefined;
}

const takeEveryInputAsStale = (): unknown => isStale.mockImplementation(() => true);

describe('the quick run', () => {
  afterEach(repair);

  it.each([
    ['takes steps in one order, whatever they receive', takeEveryInputAsStale],
    ['lets a run end in one closing step only', () => serveOneAttack.mockImplementation((steps) => steps.length < 2)],
    ['takes a step as idle although it changes the shared facts', () => isSameSet.mockImplementation(() => true)],
  ])('catches a false SAFE from an OFMC that %s', (_, sabotage) => {
    sabotage();
    expect(firstMissedAttack()?.finding.accused.source).toMatch(/^ofmc/);
  });

  it('shrinks the failure to a smaller file, which fails until the engine is repaired', () => {
    takeEveryInputAsStale();
    const failure = firstMissedAttack() as Failure;
    const kept = readCase(shrunkCase(failure, setup));
    expect(ifText(kept.problem).length).toBeLessThan(ifText(failure.subject.problem).length * 0.7);
    expect(kept.verdict).toBe('attack');
    expect(askEngine(setup.engines[0], kept, 1).verdict).toBe('safe');
    repair();
    expect(askEngine(setup.engines[0], kept, 1).verdict).toBe('attack');
  });
});
