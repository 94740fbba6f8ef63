import { describe, expect, it } from '@jest/globals';
import { IDENTITY, type unify } from '@avispa/terms';
import { compareWithMaude, MAUDE_DEPTH, theoryOf } from './checks';
import { plantEquation } from './equations';
import { hasMaude } from './maude';

const SEEDS = Array.from({ length: 40 }, (_, index) => index + 1);
const SECONDS = 2;

const compare = (seed: number, solve?: typeof unify) =>
  compareWithMaude(plantEquation(seed, MAUDE_DEPTH), theoryOf(seed), SECONDS, solve) ?? [];

(hasMaude() ? describe : describe.skip)("unification beside Maude's", () => {
  it('has the same solutions', () => {
    const comparisons = SEEDS.flatMap((seed) => compare(seed));
    expect(comparisons.flatMap(({ faults }) => faults)).toEqual([]);
    expect(comparisons.reduce((total, { compared }) => total + compared, 0)).toBeGreaterThan(SEEDS.length);
  });

  it.each([
    ['loses its unifiers', [], "no unifier covers Maude's"],
    ['gives a wrong one', [IDENTITY], 'Maude refuses our'],
  ])('is caught if it %s', (_, unifiers, complaint) => {
    const faults = SEEDS.slice(0, 3).flatMap((seed) => compare(seed, () => unifiers)).flatMap(({ faults }) => faults);
    expect(faults).toContainEqual(expect.stringContaining(complaint));
  });
});
