import { describe, expect, it } from '@jest/globals';
import { analyse, problemOf } from './testing/analysis';

const TYPES = `a: agent  N, M, c, d, e, g, n, m, s, t: text  k: symmetric_key  h: hash_func  X, Y: message
  Mode, Other: {on, off}  Private: inv(public_key)  S, 0, 1, 2, 3, 4: nat`;

type Step = readonly [received: string, sent: string, fresh?: string];
type Case = readonly [name: string, known: readonly string[], ...roles: (readonly Step[])[]];

/** Each role has one instance, and keeps X from one step to the next. */
function given(known: readonly string[], ...roles: (readonly Step[])[]) {
  const rules = roles.flatMap((steps, role) => steps.map(([received, sent, fresh], index) => {
    const [before, after] = [index === 0 ? 'a' : 'X', index === 0 && !received.includes('X') ? 'a' : 'X'];
    const arrow = fresh ? `=[exists ${fresh}]=>` : '=>';
    const state = (number: number, kept: string): string => `state_r${role}(a,${number},${kept},S)`;
    return `${state(index, before)}.iknows(${received}) ${arrow} ${state(index + 1, after)}.iknows(${sent})`;
  }));
  const knowledge = ['a', 'h', ...known].map((message) => `iknows(${message})`);
  const initial = [...roles.map((_, role) => `state_r${role}(a,0,a,4)`), ...knowledge];
  return analyse(problemOf(TYPES, initial.join('.'), rules));
}

const tag = (value: string): string => `apply(h,pair(k,${value}))`;
const masked = (term: string, one: string, other: string): string => `xor(${term},xor(${tag(one)},${tag(other)}))`;
const raised = (base: string, ...exponents: string[]): string =>
  exponents.reduce((inner, exponent) => `exp(${inner},${exponent})`, base);

/** In each, the attack needs the intruder to send `c`. */
const CANCELLATIONS: Case[] = [
  ['summands in the base of a wanted power', ['exp(g,n)', 'd'], [['N', `scrypt(exp(${masked('exp(g,d)', 'N', 'c')},n),s)`]]],
  ['summands in the base of a held power', ['inv(d)'], [['N', `exp(${masked('exp(s,inv(n))', 'N', 'c')},n)`]]],
  ['summands under a held inverse', [], [['N', `inv(${masked('inv(scrypt(a,s))', 'N', 'c')})`]]],
  ['summands under a wanted inverse', [], [['N', `scrypt(inv(${masked('inv(pair(a,a))', 'N', 'c')}),s)`]]],
  ['summands inside a summand, which becomes a sum', ['t'], [['N', `xor(n,inv(${masked('inv(xor(n,xor(s,t)))', 'N', 'c')}))`]]],
  ['exponents over a ciphertext', [], [['N', raised('scrypt(a,s)', tag('N'), `inv(${tag('c')})`)]]],
  ['exponents over a sum', ['t'], [['N', raised('xor(s,t)', tag('N'), `inv(${tag('c')})`)]]],
  ['exponents under an inverse', [], [['N', `inv(${raised('inv(pair(a,s))', tag('N'), `inv(${tag('c')})`)})`]]],
];

const CHOSEN_MESSAGES: Case[] = [
  ['a summand that leaves an inverse', ['xor(n,inv(pair(a,s)))'], [['X', 'inv(xor(X,n))']]],
  ['a summand that leaves a power', ['xor(m,exp(pair(a,s),inv(n)))'], [['X', 'exp(xor(X,m),n)']]],
  ['an inverse in the base of a power', ['inv(exp(pair(a,s),inv(n)))'], [['X', 'exp(inv(X),n)']]],
  ['a base that turns a summand into a sum', ['exp(xor(m,s),inv(n))'], [['X', 'xor(exp(X,n),m)']]],
  ['a value that one role seals and another inverts', ['inv(pair(a,s))'], [['X', 'scrypt(k,X)']], [['scrypt(k,Y)', 'inv(Y)']]],
];

const OWN_EXPONENTS: Case[] = [
  ['inside its own exponent', ['g', 'c', 'd', 'e', raised('g', tag(raised('g', 'c', 'd', 'e')))], [['X', `scrypt(exp(X,${tag('X')}),s)`]]],
  ['that he only has as a power', ['c', 'd', 'exp(t,n)', raised('t', 'c', 'd')], [['X', 'scrypt(exp(X,n),s)']]],
  [
    'that a later step compares',
    ['g', 'c', 'd', 'e', 'exp(g,n)', tag(raised('g', 'c', 'd', 'e'))],
    [['pair(X,exp(X,n))', 'a'], [tag('X'), 's']],
  ],
];

describe('the variants of a term', () => {
  it.each(CANCELLATIONS)('let the intruder cancel %s', (_, known, ...roles) => {
    expect(given([...known, 'c'], ...roles)).toMatchObject({ verdict: 'UNSAFE', refusals: 0 });
  });

  it.each(CANCELLATIONS)('need no bound to show that he cannot cancel %s', (_, known, ...roles) => {
    expect(given(known, ...roles)).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });

  it.each(CHOSEN_MESSAGES)('let him choose %s', (_, known, ...roles) => {
    expect(given(known, ...roles)).toMatchObject({ verdict: 'UNSAFE', refusals: 0 });
  });

  it.each(CHOSEN_MESSAGES)('give him nothing where he lacks %s', (_, __, ...roles) => {
    expect(given([], ...roles).verdict).toBe('SAFE');
  });

  it('include an inverse that only a type writes', () => {
    const sealing = [['a', 'scrypt(k,Private)', 'Private']] as const;
    const opening = [['scrypt(k,X)', 'pair(X,scrypt(exp(g,X),s))']] as const;
    expect(given(['g'], sealing, opening)).toMatchObject({ verdict: 'UNSAFE', refusals: 0 });
  });
});

describe("the intruder's own exponents", () => {
  it.each(OWN_EXPONENTS)('make a base %s', (_, known, ...roles) => {
    expect(given(known, ...roles)).toMatchObject({ verdict: 'UNSAFE', refusals: 0 });
  });

  it('are counted in the bound that a SAFE names', () => {
    const { verdict, bounds, reasons } = given(['g', 'exp(g,n)'], [['pair(X,exp(X,n))', 'a'], [tag('X'), 's']]);
    expect({ verdict, bounds }).toEqual({ verdict: 'SAFE', bounds: ['BOUNDED_MESSAGE_DEPTH'] });
    expect(reasons).toMatch(/at most 4 more exponents/);
  });
});

describe('a fresh value of an enumeration type', () => {
  it('can be received once it has been sent', () => {
    expect(given([], [['a', 'Mode', 'Mode']], [['Other', 's']])).toMatchObject({ verdict: 'UNSAFE', refusals: 0 });
  });

  it('can be received inside a message that he cannot open', () => {
    expect(given([], [['a', 'scrypt(k,Mode)', 'Mode']], [['scrypt(k,Other)', 's']])).toMatchObject({ verdict: 'UNSAFE', refusals: 0 });
  });

  it('cannot be guessed', () => {
    expect(given([], [['a', 'scrypt(k,Mode)', 'Mode']], [['Other', 's']])).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });
});
