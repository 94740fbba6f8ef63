import { describe, expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { compose, hasType, mayUnify, substitute, type Substitution, type Term, type Theory, unify, type Variable, variablesOf } from './index';
import { show, term } from './testing/notation';

const TYPED: Theory = { typed: true, roots: true };
const UNTYPED: Theory = { typed: false, roots: true };

const solutions = (left: string, right: string, theory = TYPED): string[] =>
  unify([[term(left), term(right)]], theory)
    .map((unifier) => [...unifier].map(([variable, value]) => `${variable.name}=${show(value)}`).sort().join(' '))
    .sort();

const { small } = fc.letrec<{ small: Term }>((tie) => ({
  small: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    fc.constantFrom('a', 'b', 'X', 'Y', 'T', 'T2').map(term),
    fc.tuple(fc.constantFrom('inv', 'h'), tie('small')).map(([symbol, arg]) => compose(symbol, [arg])),
    fc.tuple(fc.constantFrom('xor', 'xor', 'exp', 'exp', 'pair'), tie('small'), tie('small')).map(([symbol, ...args]) => compose(symbol, args)),
  ),
}));

const VALUES = ['a', 'b', 'xor(a,a)', 'inv(a)', 'h(a)', 'xor(a,b)', 'exp(a,b)', 'exp(b,inv(a))', 'pair(a,b)', 'xor(a,h(a))'].map(term);

function groundings(variables: Variable[], theory: Theory): Substitution[] {
  return variables.reduce<Substitution[]>(
    (partial, variable) =>
      VALUES.filter((value) => !theory.typed || hasType(value, variable.type)).flatMap((value) => partial.map((rest) => new Map([...rest, [variable, value]]))),
    [new Map()],
  );
}

describe.each([['typed', TYPED], ['untyped', UNTYPED]])('%s unification', (_name, theory) => {
  const runs = { seed: 4, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) };

  test('gives unifiers that unify, are idempotent and respect types', async () => {
    await fc.assert(
      fc.property(small, small, (left, right) => {
        for (const unifier of unify([[left, right]], theory)) {
          expect(mayUnify(left, right, theory)).toBe(true);
          expect(substitute(left, unifier)).toBe(substitute(right, unifier));
          for (const [variable, value] of unifier) {
            expect(substitute(value, unifier)).toBe(value);
            expect(!theory.typed || hasType(value, variable.type)).toBe(true);
          }
        }
      }),
      runs,
    );
  });

  test('misses no solution that brute force finds', async () => {
    let checked = 0;
    await fc.assert(
      fc.property(small, small, (left, right) => {
        const variables = [...variablesOf([left, right])];
        const unifiers = unify([[left, right]], theory);
        for (const ground of groundings(variables, theory)) {
          if (substitute(left, ground) !== substitute(right, ground)) continue;
          const isInstanceOf = (unifier: Substitution): boolean =>
            unify(variables.map((variable) => [substitute(variable, unifier), substitute(variable, ground)]), theory).length > 0;
          if (!unifiers.some(isInstanceOf)) throw new Error(`${show(left)} = ${show(right)} with ${variables.map((v) => `${v.name}=${show(substitute(v, ground))}`)}`);
          checked++;
        }
      }),
      runs,
    );
    expect(checked).toBeGreaterThan(1000);
  });
});

describe('unification', () => {
  test('gives one unifier for each way to pair exponents', () => {
    expect(solutions('exp(exp(g,T),T2)', 'exp(exp(g,a),b)')).toEqual(['T2=a T=b', 'T2=b T=a']);
  });

  test('solves for a base', () => {
    expect(solutions('exp(X,a)', 'exp(exp(g,a),b)')).toEqual(['X=exp(g,b)']);
  });

  test('lets a typed summand take only an atom', () => {
    expect(solutions('xor(T,a)', 'b')).toEqual([]);
    expect(solutions('xor(T,a)', 'b', UNTYPED)).toEqual([`T=${show(term('xor(a,b)'))}`]);
  });

  test('cancels an occurrence of a variable in its own value', () => {
    expect(solutions('X', 'h(xor(X,Y))')).not.toEqual([]);
    expect(solutions('X', 'pair(h(xor(X,Y)),Y)')).toEqual([]);
  });

  test('leaves no doubt that a power differs from a term that contains it', () => {
    const gaps: string[] = [];
    expect(solutions('exp(X,a)', 'pair(b,h(exp(X,a)))', { ...TYPED, reportGap: (reason) => gaps.push(reason) })).toEqual([]);
    expect(gaps).toEqual([]);
  });

  test('treats the variables outside a given list as constants', () => {
    expect(unify([[term('pair(X,Y)'), term('pair(a,b)')]], TYPED, [term('X') as Variable])).toEqual([]);
    expect(unify([[term('Y'), term('X')]], TYPED, [term('X') as Variable])).toEqual([new Map([[term('X'), term('Y')]])]);
  });
});
