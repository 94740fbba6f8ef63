import { describe, expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { type Bound, negativeCycle, smallestSolution } from './difference-constraints';

const node = fc.integer({ min: 0, max: 3 });
const systems = fc.array(fc.record({ from: node, to: node, most: fc.integer({ min: -2, max: 2 }) }), { maxLength: 7 });

const holds = ({ from, to, most }: Bound<number>, values: ReadonlyMap<number, number>): boolean => (values.get(to) ?? 0) - (values.get(from) ?? 0) <= most;

describe('difference constraints', () => {
  test('have either a solution or a cycle that rules one out', async () => {
    await fc.assert(fc.property(systems, (bounds) => {
      const [solution, cycle] = [smallestSolution(bounds, 0, [1, 2, 3]), negativeCycle(bounds)];
      if (solution) return void expect([cycle, bounds.every((bound) => holds(bound, solution))]).toEqual([undefined, true]);
      expect(cycle!.reduce((total, { most }) => total + most, 0)).toBeLessThan(0);
      expect(cycle!.map(({ from }) => from).sort()).toEqual(cycle!.map(({ to }) => to).sort());
    }), { seed: 1, numRuns: 2000 });
  });

  test('get the values nearest to zero', () => {
    const bounds = [{ from: 1, to: 0, most: -2 }, { from: 1, to: 2, most: -3 }];
    expect(smallestSolution(bounds, 0, [1, 2, 3])).toEqual(new Map([[1, 2], [2, -1], [3, 0]]));
  });
});
