import { describe, expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { asPairs, associated, compose, mayUnify, sequence, substitute, type Substitution, type Term, type Theory, unify, variablesOf } from './index';
import { term } from './testing/notation';

const THEORY: Theory = { typed: false, roots: false, associative: true };

const field = fc.oneof(fc.constantFrom('a', 'b', 'X', 'Y', 'Z', 'X', 'Y').map(term), fc.constantFrom('h(X)', 'h(pair(Y,a))', 'xor(Z,a)').map(term).map(associated));
const word = fc.array(field, { minLength: 1, maxLength: 4 }).map(sequence);
const VALUES = ['a', 'b', 'pair(a,b)', 'pair(b,a)', 'pair(a,a)', 'h(a)', 'pair(a,pair(b,a))', 'xor(a,pair(a,b))'].map(term).map(associated);

describe('associative pairs', () => {
  test('forget their nesting, also inside other operators', () => {
    expect(associated(term('h(pair(pair(a,b),c))'))).toBe(associated(term('h(pair(a,pair(b,c)))')));
    expect(asPairs(associated(term('h(pair(pair(a,b),c))')))).toBe(term('h(pair(a,pair(b,c)))'));
  });

  test('have unifiers that unify, and miss no solution unless they say so', async () => {
    let checked = 0;
    await fc.assert(
      fc.property(word, word, (left, right) => {
        const bound = { limit: 3, reached: false };
        const unifiers = unify([[left, right]], THEORY, undefined, bound);
        for (const unifier of unifiers) expect(substitute(left, unifier)).toBe(substitute(right, unifier));
        expect(unifiers.length === 0 || mayUnify(left, right, THEORY)).toBe(true);
        if (bound.reached) return;
        const variables = [...variablesOf([left, right])];
        const all = compose('all', variables);
        const groundings = variables.reduce<Substitution[]>((partial, open) => VALUES.flatMap((value: Term) => partial.map((rest) => new Map([...rest, [open, value]]))), [new Map()]);
        for (const ground of groundings.filter((values) => substitute(left, values) === substitute(right, values))) {
          expect(unifiers.some((unifier) => unify([[substitute(all, unifier), substitute(all, ground)]], THEORY).length > 0)).toBe(true);
          checked++;
        }
      }),
      { seed: 5, numRuns: 2500 },
    );
    expect(checked).toBeGreaterThan(500);
  });

  test('reach the bound where the unifiers never end', () => {
    const bound = { limit: 2, reached: false };
    expect(unify([[associated(term('pair(X,a)')), associated(term('pair(a,X)'))]], THEORY, undefined, bound)).toHaveLength(3);
    expect(bound.reached).toBe(true);
  });
});
