import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { compose, hasSymbol, inverse, type Term } from '@avispa/terms';
import { Knowledge } from './knowledge';
import { term, terms } from './testing/notation';

function knowing(messages: readonly Term[], roots = false): Knowledge {
  const knowledge = new Knowledge({ typed: true, roots });
  knowledge.learn(messages);
  return knowledge;
}

describe('the intruder', () => {
  it.each([
    ['pair(a,pair(b,n))', 'scrypt(apply(b,n),crypt(a,a))'],
    ['scrypt(pair(a,b),n), a, b', 'n'],
    ['crypt(ka,n), scrypt(m,inv(ka)), m', 'n'],
    ['crypt(inv(ka),n), ka', 'n'],
    ['a', 'xor(n,n)'],
    ['a', 'pair(own1,own2)'],
    ['xor(n,a,b), xor(a,m), xor(b,m)', 'n'],
    ['xor(n,apply(a,b)), a, b', 'n'],
    ['xor(pair(n,m),a), a', 'm'],
    ['exp(g,n), m', 'exp(exp(g,m),n)'],
    ['g, n', 'exp(exp(g,n),n)'],
    ['exp(g,n), inv(n)', 'g'],
    ['exp(pair(m,a),inv(n)), n', 'm'],
    ['xor(exp(g,n),a), a, m', 'exp(exp(g,n),m)'],
    ['xor(n,exp(exp(g,a),b)), exp(g,b), a', 'n'],
  ])('gets from %s to %s', (known, goal) => {
    expect(knowing(terms(known)).derives(term(goal))).toBe(true);
  });

  it.each([
    ['ka', 'inv(ka)'],
    ['a', 'inv(own1)'],
    ['a', '1'],
    ['a', 'new1'],
    ['crypt(ka,n), ka', 'n'],
    ['scrypt(ka,n), inv(ka)', 'n'],
    ['scrypt(n,m), scrypt(m,n)', 'n'],
    ['apply(a,n), a', 'n'],
    ['a, b', 'seal(a,b)'],
    ['seal(a,n), a', 'n'],
    ['xor(n,m), xor(m,a), xor(a,n)', 'n'],
    ['exp(g,n), g', 'n'],
    ['exp(g,n), exp(g,m), g', 'exp(exp(g,n),m)'],
    ['exp(g,n)', 'exp(exp(g,n),n)'],
  ])('does not get from %s to %s, even with roots', (known, goal) => {
    expect(knowing(terms(known), true).derives(term(goal))).toBe(false);
  });

  it.each([
    ['exp(g,n), n', 'g'],
    ['exp(exp(g,n),m), m', 'exp(g,n)'],
    ['g, n', 'exp(g,inv(n))'],
    ['g, inv(n)', 'exp(g,n)'],
  ])('needs roots to get from %s to %s', (known, goal) => {
    expect([false, true].map((roots) => knowing(terms(known), roots).derives(term(goal)))).toEqual([false, true]);
  });

  it('opens an old message with a key that he learns later', () => {
    const knowledge = knowing(terms('scrypt(m,n)'));
    expect(knowledge.derives(term('n'))).toBe(false);
    knowledge.learn(terms('m'));
    expect(knowledge.derives(term('n'))).toBe(true);
  });

  it("derives whatever a random series of the prelude's steps reaches", async () => {
    const operator = fc.constantFrom('pair', 'crypt', 'scrypt', 'apply', 'exp', 'xor', 'exp', 'xor');
    const message: fc.Memo<Term> = fc.memo((depth) => {
      const atom = fc.constantFrom(...terms('a, n, m, inv(n), inv(m)'));
      return depth <= 1 ? atom : fc.oneof(atom, fc.tuple(operator, message(), message()).map(([symbol, ...args]) => compose(symbol, args)));
    });
    const moves = fc.array(fc.tuple(operator, fc.nat(), fc.nat()), { minLength: 10, maxLength: 25 });
    await fc.assert(fc.property(fc.array(message(3), { minLength: 2, maxLength: 4 }), moves, (known, steps) => {
      const reached = [...known];
      for (const [symbol, first, second] of steps) {
        const [one, other] = [reached[first % reached.length], reached[second % reached.length]];
        if (hasSymbol(one, 'pair')) reached.push(...one.args);
        if (hasSymbol(one, 'scrypt') && reached.includes(one.args[0])) reached.push(one.args[1]);
        if (hasSymbol(one, 'crypt') && reached.includes(inverse(one.args[0]))) reached.push(one.args[1]);
        reached.push(compose(symbol, [one, other]));
      }
      expect(reached.every((goal) => knowing(known).derives(goal))).toBe(true);
    }), { seed: 1983, numRuns: 500 });
  });
});
