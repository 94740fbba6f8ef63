import { compose, constant, inverse, MESSAGE, power, sum } from '@avispa/terms';
import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { Knowledge } from './knowledge';

const [a, b, c, d, e] = [...'abcde'].map((name) => constant(name, MESSAGE));

function inferenceOf(goal, known, roots = false) {
  const knowledge = new Knowledge({ typed: false, roots });
  knowledge.learn(known);
  knowledge.derives(goal);
  return knowledge.inferenceOf(goal);
}

describe('the inference of a term', () => {
  it('names the key that opens an encryption', () => {
    const sealed = compose('crypt', [a, b]);
    expect(inferenceOf(b, [sealed, inverse(a)])).toEqual({ rule: 'open', premises: [sealed, inverse(a)] });
    expect(inferenceOf(b, [sealed, a])).toBeUndefined();
  });

  it('names the exponent that a root removes', () => {
    expect(inferenceOf(a, [power(a, [b]), b], true)).toEqual({ rule: 'raise', premises: [power(a, [b]), b] });
  });

  it('gives summands that add up to a sum, and never goes in a circle', async () => {
    const sums = fc.subarray([a, b, c, d, e], { minLength: 1 }).map(sum);
    await fc.assert(fc.property(fc.array(sums, { maxLength: 5 }), sums, (known, goal) => {
      const knowledge = new Knowledge({ typed: false, roots: false });
      knowledge.learn(known);
      const isFounded = (term, above) => {
        const { rule, premises } = knowledge.inferenceOf(term);
        return rule === 'learn' ? known.includes(term) : !above.includes(term) && sum(premises) === term && premises.every((premise) => isFounded(premise, [...above, term]));
      };
      return !knowledge.derives(goal) || isFounded(goal, []);
    }), { seed: 1, numRuns: 500 });
  });
});
