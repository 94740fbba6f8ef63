import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { compose, inverse, substitute, type Term, type Variable } from '@avispa/terms';
import { match } from './matching';
import { term, terms } from './testing/notation';

const TYPED = { typed: true, roots: false };

describe('match', () => {
  it.each([
    ['pair(X,X)', 'pair(a,a)', 'possible'],
    ['pair(X,X)', 'pair(a,b)', 'impossible'],
    ['N', 'a', 'impossible'],
    ['inv(X)', 'a', 'possible'],
    ['inv(K)', 'ka', 'impossible'],
    ['xor(X,a)', 'n', 'possible'],
    ['xor(N,a)', 'n', 'impossible'],
    ['pair(xor(X,Y),pair(X,Y))', 'pair(n,pair(a,b))', 'impossible'],
    ['exp(X,n)', 'a', 'possible'],
    ['exp(exp(g,N),m)', 'exp(exp(g,m),n)', 'possible'],
    ['exp(g,X)', 'g', 'impossible'],
    ['exp(g,X)', 'exp(a,n)', 'impossible'],
    ['pair(X,a)', 'pair(b,Y)', 'possible'],
    ['pair(X,a)', 'crypt(b,Y)', 'impossible'],
    ['xor(X,Y)', 'a', 'undecided'],
    ['pair(xor(X,Y),a)', 'pair(n,b)', 'impossible'],
  ])('finds %s = %s %s', (left, right, answer) => {
    expect([match(term(left), term(right), TYPED), match(term(right), term(left), TYPED)]).toEqual([answer, answer]);
  });

  it('ignores types in an untyped theory', () => {
    expect(match(term('N'), term('pair(a,b)'), { typed: false, roots: false })).toBe('possible');
  });

  it('never rules out an instance of the pattern', async () => {
    const over = (atoms: string): fc.Arbitrary<Term> => fc.letrec<{ message: Term }>((tie) => ({
      message: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...terms(atoms)),
        tie('message').map(inverse),
        fc.tuple(fc.constantFrom('pair', 'xor', 'exp'), tie('message'), tie('message')).map(([symbol, ...args]) => compose(symbol, args)),
      ),
    })).message;
    const [x, y] = terms('X, Y') as Variable[];
    await fc.assert(fc.property(over('a, n, X, Y'), over('a, n'), over('a, n'), (pattern, first, second) => {
      expect(match(pattern, substitute(pattern, new Map([[x, first], [y, second]])), TYPED)).not.toBe('impossible');
    }), { seed: 1978, numRuns: 5000 });
  });
});
