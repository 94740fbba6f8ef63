import { describe, expect, it } from '@jest/globals';
import { analyse, problemOf } from './testing/analysis';

const TYPES = 'A, B, a, b: agent  N, M, n, m, s, g, x, y: text  K, k, l: symmetric_key  P, p: public_key  S, 0, 1, 2, 3, 4, 5, Count: nat  box: set  E: {one, two}';

const given = (initial: string, rules: string[], attack?: string) => analyse(problemOf(TYPES, initial, rules, attack));

/** A role of one step. */
const once = (role: string, received: string, effect: string, fresh = ''): string => `state_${role}(a,0,S).${received} =${fresh && `[exists ${fresh}]=`}> state_${role}(a,1,S).${effect}`;
const [ONE, TWO] = ['state_r(a,0,3)', 'state_r(a,0,3).state_q(a,0,4)'];

describe('the intruder', () => {
  it.each([
    ['opens a ciphertext whose key he learns later', `${ONE}.iknows(scrypt(k,s)).iknows(a)`, [once('r', 'iknows(a)', 'iknows(k)')], 'UNSAFE'],
    ['cannot open two ciphertexts that hold each other\'s key', 'iknows(scrypt(k,pair(l,s))).iknows(scrypt(l,k))', [], 'SAFE'],
    ['gives a role his own public key', `${ONE}.iknows(p).iknows(inv(p))`, [once('r', 'iknows(P)', 'iknows(crypt(P,s))')], 'UNSAFE'],
    ['has no private key to one that he makes up', ONE, [once('r', 'iknows(P)', 'iknows(crypt(P,s))')], 'SAFE'],
    ['has one role seal a message for another', TWO, [once('r', 'iknows(X)', 'iknows(scrypt(k,X))'), once('q', 'iknows(scrypt(k,pair(N,pair(A,N))))', 'iknows(s)')], 'UNSAFE'],
    ['cannot have a role seal what he does not know', TWO, [once('r', 'iknows(X)', 'iknows(scrypt(k,X))'), once('q', 'iknows(scrypt(k,pair(N,n)))', 'iknows(s)')], 'SAFE'],
    ['cannot pass a pair off as a text', TWO, [once('r', 'iknows(N)', 'iknows(scrypt(k,N))'), once('q', 'iknows(scrypt(k,pair(N,M)))', 'iknows(s)')], 'SAFE'],
    ['adds three sums', 'iknows(xor(s,n)).iknows(xor(n,m)).iknows(xor(m,x)).iknows(x)', [], 'UNSAFE'],
    ['gets nothing from sums that only lead to each other', 'iknows(xor(s,n)).iknows(xor(n,m)).iknows(xor(m,s))', [], 'SAFE'],
    ['makes two summands cancel', `${ONE}.iknows(n)`, [once('r', 'iknows(N)', 'iknows(xor(s,xor(apply(h,N),apply(h,n))))')], 'UNSAFE'],
    ['lets a role guess a secret that cancels', ONE, [once('r', 'iknows(xor(N,M))', 'iknows(N)')], 'UNSAFE'],
    ['chooses the base of a key', `${ONE}.iknows(g).iknows(exp(g,x))`, [once('r', 'iknows(X)', 'iknows(scrypt(exp(X,x),s))')], 'UNSAFE'],
    ['cannot join two halves of a key', 'iknows(exp(g,x)).iknows(exp(g,y)).iknows(scrypt(exp(exp(g,x),y),s))', [], 'SAFE'],
    ['takes no root', 'iknows(exp(s,x)).iknows(x)', [], 'SAFE'],
    ['has a role undo an exponent', `${ONE}.iknows(exp(pair(a,s),x))`, [once('r', 'iknows(X)', 'iknows(exp(X,inv(x)))')], 'UNSAFE'],
    ['must name a member of an enumeration', `${ONE}.iknows(three)`, [once('r', 'iknows(E)', 'iknows(s)')], 'SAFE'],
    ['names a member of an enumeration that he knows', `${ONE}.iknows(two)`, [once('r', 'iknows(E)', 'iknows(s)')], 'UNSAFE'],
    ['picks a numeral that is small enough', `${ONE}.iknows(1)`, [once('r', 'iknows(Count) & leq(Count,2)', 'iknows(s)')], 'UNSAFE'],
  ])('%s', (_, initial, rules, verdict) => {
    expect(given(initial, rules)).toMatchObject({ verdict, refusals: 0 });
  });
});

describe('the grounding', () => {
  it('makes one action for values that nothing looks at, however many the intruder knows', () => {
    const rule = once('r', 'iknows(pair(N,pair(M,pair(K,X))))', 'iknows(scrypt(l,pair(N,pair(M,pair(K,X)))))');
    expect(given(`${ONE}.iknows(n).iknows(m).iknows(x).iknows(y).iknows(k)`, [rule])).toMatchObject({ verdict: 'SAFE', actions: 1, bounds: [] });
  });

  it('ends although roles can wrap what each other has wrapped', () => {
    const result = given(`${ONE}.state_r(a,0,4).state_r(a,0,5).iknows(scrypt(k,n))`, [once('r', 'iknows(scrypt(k,X))', 'iknows(scrypt(k,apply(h,X)))')]);
    expect(result).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });

  it('leaves the actions that cannot matter out of the formula', () => {
    const rules = [once('r', 'iknows(N)', 'iknows(s)'), once('q', 'iknows(N)', 'iknows(n)')];
    expect(given(TWO, rules).dimacs).toBe(given(ONE, rules).dimacs);
  });

  it('keeps the values apart that the intruder is free to choose', () => {
    const rules = [once('r', 'iknows(N)', 'witness(a,b,id,N)'), once('q', 'iknows(N).witness(a,b,id,M)', 'witness(a,b,id,M).wrequest(b,a,id,N,S)')];
    expect(given(TWO, rules, 'wrequest(B,A,id,X,S) & not(witness(A,B,id,X))').verdict).toBe('UNSAFE');
  });
});

describe('the order of steps', () => {
  const BRANCHES = [once('r', 'iknows(a)', 'iknows(k)'), once('r', 'iknows(a)', 'iknows(scrypt(k,s))')];

  it('takes only one branch of a role instance', () => {
    expect(given(`${ONE}.iknows(a)`, BRANCHES)).toMatchObject({ verdict: 'SAFE', fired: ['rule_0', 'rule_1'] });
    expect(given(`${ONE}.state_r(a,0,4).iknows(a)`, BRANCHES).verdict).toBe('UNSAFE');
  });

  it('spends an element of a set once', () => {
    const rules = [once('r', 'contains(n,box)', 'iknows(k)'), once('q', 'contains(n,box)', 'iknows(scrypt(k,s))')];
    expect(given(`${TWO}.contains(n,box)`, rules).verdict).toBe('SAFE');
  });

  it('puts a test for absence before the insertion, and after the deletion', () => {
    const tester = once('q', 'iknows(a) & not(contains(N,box))', 'iknows(scrypt(k,s))');
    expect(given(`${TWO}.iknows(a)`, [once('r', 'iknows(a)', 'contains(n,box).iknows(k)'), tester]).steps).toEqual(['rule_1', 'rule_0']);
    expect(given(`${TWO}.iknows(a).contains(n,box)`, [once('r', 'contains(n,box)', 'iknows(k)'), tester]).steps).toEqual(['rule_0', 'rule_1']);
  });

  it('sees that two steps which must each come first cannot both fire', () => {
    const rules = [once('r', 'iknows(a) & not(contains(n,box))', 'contains(m,box).iknows(k)'), once('q', 'iknows(a) & not(contains(m,box))', 'contains(n,box).iknows(scrypt(k,s))')];
    expect(given(`${TWO}.iknows(a)`, rules)).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });

  it('empties a set with one deletion if the intruder had the same value inserted twice', () => {
    const rules = [once('r', 'iknows(pair(N,M))', 'contains(N,box).contains(M,box)'), once('q', 'contains(N,box)', 'done')];
    expect(given(TWO, rules, 'done & not(contains(N,box))').verdict).toBe('UNSAFE');
  });

  it('respects what the intruder must not know yet', () => {
    const rules = (key: string) => [once('r', 'iknows(a)', `iknows(k).iknows(scrypt(k,n))`), once('q', `iknows(${key}) & not(iknows(n))`, 'iknows(scrypt(k,s))')];
    expect(given(`${TWO}.iknows(a)`, rules('a'))).toMatchObject({ steps: ['rule_1', 'rule_0'], refusals: 0 });
    expect(given(`${TWO}.iknows(a)`, rules('k'))).toMatchObject({ verdict: 'SAFE', fired: ['rule_0'] });
  });

  it('runs IF without role instances to its end', () => {
    const rules = ['token(N).iknows(scrypt(k,X)) => iknows(X)'];
    expect(given('token(n).iknows(scrypt(k,scrypt(k,s)))', rules)).toMatchObject({ verdict: 'SAFE', bounds: [] });
    expect(given('token(n).token(m).iknows(scrypt(k,scrypt(k,s)))', rules).steps).toHaveLength(2);
  });
});

describe('the bounds', () => {
  const HASHER = 'state_r(a,0,S).iknows(X) => state_r(a,0,S).iknows(apply(h,X))';

  it('unroll a loop as far as an attack needs', () => {
    expect(given(`${ONE}.iknows(n)`, [HASHER], 'iknows(apply(h,apply(h,apply(h,apply(h,apply(h,n))))))').steps).toHaveLength(5);
  });

  it('are named when a loop could go on', () => {
    expect(given(ONE, [HASHER])).toMatchObject({ verdict: 'SAFE', bounds: ['BOUNDED_SEARCH_DEPTH'], reasons: expect.stringMatching(/more than \d+ (times|steps)/) });
  });

  it('are not named when a loop ends by itself', () => {
    expect(given(`${ONE}.contains(n,box).contains(m,box)`, ['state_r(a,0,S).contains(N,box) => state_r(a,0,S).iknows(N)'])).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });

  it('are named when the intruder chooses the base of a power', () => {
    expect(given(ONE, [once('r', 'iknows(X)', 'iknows(exp(X,x))')])).toMatchObject({ verdict: 'SAFE', bounds: ['BOUNDED_MESSAGE_DEPTH'] });
  });

  it.each([
    ['a message that nobody supplies', once('r', 'iknows(xor(X,Y))', 'iknows(apply(h,X))'), /nobody supplies/],
    ['a comparison of values without an order', once('r', 'iknows(Count) & leq(Count,2)', 'iknows(n)'), /only numerals/],
    ['ignorance of every message of a form', once('r', 'iknows(N) & not(iknows(scrypt(K,M)))', 'iknows(s)'), /nothing binds/],
  ])('leave the verdict open on %s', (_, rule, reason) => {
    expect(given(ONE, [rule])).toMatchObject({ verdict: 'INCONCLUSIVE', reasons: expect.stringMatching(reason) });
  });
});
