import { describe, expect, it } from '@jest/globals';
import { IDENTITY, type Term } from '@avispa/terms';
import { type Check, checkPlantedSolution, theoryOf } from './checks';
import { plantEquation } from './equations';
import { checkVariants } from './variants';

const FIRST_SEEDS = Array.from({ length: 1000 }, (_, index) => index + 1);
/** A variable stands on both sides, and a sum below an inverse must shrink to one summand. That is too rare for the first seeds. */
const RARE_SEEDS = [2534, 6134];
const PLANTED = [...FIRST_SEEDS, ...RARE_SEEDS].map((seed) => ({ equation: plantEquation(seed), theory: theoryOf(seed) }));

const faultsOf = (checks: readonly Check[]): string[] => checks.flatMap(({ faults }) => faults);
const shareOfGaps = (checks: readonly Check[]): number => checks.filter(({ hasGap }) => hasGap).length / checks.length;

describe('unification of nested terms', () => {
  it('gives a unifier of which the planted solution is an instance, and seldom reports a gap', () => {
    const checks = PLANTED.map(({ equation, theory }) => checkPlantedSolution(equation, theory));
    expect(faultsOf(checks)).toEqual([]);
    expect(shareOfGaps(checks)).toBeLessThan(0.08);
  });

  it('would be caught if it gave no unifier', () => {
    const [{ equation, theory }] = PLANTED;
    expect(checkPlantedSolution(equation, theory, () => []).faults).toEqual([expect.stringContaining('no unifier covers')]);
  });
});

describe('the variants of a nested term', () => {
  it('have one in which the planted values change no head, and seldom have a gap', () => {
    const checks = PLANTED.map(({ equation, theory }) => checkVariants(equation.left, equation.solution, theory));
    expect(faultsOf(checks)).toEqual([]);
    expect(shareOfGaps(checks)).toBeLessThan(0.08);
  });

  it('would be caught if they were only the term itself', () => {
    const unsplit = (term: Term) => ({ variants: [{ substitution: IDENTITY, term }], isComplete: true });
    const checks = PLANTED.map(({ equation, theory }) => checkVariants(equation.left, equation.solution, theory, unsplit));
    expect(faultsOf(checks).length).toBeGreaterThan(PLANTED.length / 4);
  });
});
