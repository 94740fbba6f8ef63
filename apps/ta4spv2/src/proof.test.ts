import { describe, expect, it } from '@jest/globals';
import type { Problem } from '@avispa/if';
import { hunt } from './attack';
import { ladderOf, type Rung } from './ladder';
import { prove } from './proof';
import { contextFor, problemOf } from './testing/small-problems';

type Case = [name: string, rules: string[], facts?: string];

const USUAL = ladderOf({ twoAgents: false, coarser: false });
const EVERY_RUNG = ladderOf({ twoAgents: true, coarser: true }).map((rung) => ({ ...rung, isRetreat: false }));

const outcomeOf = (problem: Problem, ladder: readonly Rung[] = USUAL): string => prove(problem, ladder, contextFor(problem)).get('secrecy_of_id')!.kind;
const answering = (received: string, sent: string, condition = ''): string => `at(0,X).iknows(${received}) ${condition} => at(1,X).iknows(${sent})`;
const withFacts = (cases: Case[]) => cases.map(([name, rules, facts]) => ({ name, problem: problemOf(rules, facts) }));

const LEAKS: Case[] = [
  ['a variable that is received twice', [answering('pair(scrypt(k,Y),scrypt(l,Y))', 's'), answering('Y', 'scrypt(k,apply(h,Y))')], 'iknows(scrypt(l,apply(h,pair(a,b))))'],
  ['a message variable that takes a pair', [answering('scrypt(k,Y)', 'Y')], 'iknows(scrypt(k,pair(a,s)))'],
  ['a key that is an inverse', [answering('Y', 'crypt(Y,s)', '& not(equal(Y,ki))')]],
  ['an oracle that three sessions must serve', [answering('scrypt(k,Y)', 'Y')], 'iknows(scrypt(k,scrypt(k,scrypt(k,s))))'],
  ['two branches that need two sessions', [answering('a', 'k'), answering('b', 'l')], 'iknows(scrypt(k,scrypt(l,s)))'],
  ['two values of one variable that differ', ['at(0,X) =[exists N]=> at(1,X).iknows(scrypt(k,N))', answering('pair(scrypt(k,N),scrypt(k,M))', 's', '& not(equal(N,M))')]],
  ['two instances that differ', ['at(0,X) => at(1,X).iknows(scrypt(k,SID))', 'at(1,X).iknows(scrypt(k,Y)) & not(equal(Y,SID)) => at(2,X).iknows(s)']],
  ['two agents that differ', [answering('pair(scrypt(k,A),scrypt(k,B))', 's', '& not(equal(A,B))')], 'iknows(scrypt(k,a)).iknows(scrypt(k,b))'],
  ['a sum of three sums', [], 'iknows(xor(s,k)).iknows(xor(k,l)).iknows(xor(l,t))'],
  ['a sum that he chooses', [answering('scrypt(k,u)', 's'), answering('Y', 'scrypt(k,xor(Y,l))')], 'iknows(xor(u,l))'],
  ['a mask that is used twice', [answering('T', 'xor(apply(k,T),s)'), answering('T', 'xor(apply(k,T),t)')]],
  ['a summand that he knows for one value', [answering('A', 'xor(apply(k,A),s)')], 'iknows(apply(k,i))'],
  ['a pair under a sum', [], 'iknows(xor(pair(a,s),t))'],
  ['exponents in another order', [], 'iknows(exp(g,u)).iknows(scrypt(exp(exp(g,t),u),s))'],
  ['an oracle that removes an exponent', [answering('Y', 'exp(Y,inv(u))')], 'iknows(exp(s,u))'],
  ['a power that is received', [answering('exp(Y,u)', 'Y')], 'iknows(exp(s,u))'],
  ['a member of a set', ['at(0,X).iknows(P) => at(1,X).contains(P,ring)', 'at(0,X).contains(P,ring) => at(1,X).contains(P,ring).iknows(crypt(P,s))']],
  ['a partner whom he names', ['at(0,X).iknows(pair(B,P)) =[exists N]=> at(1,X).hide(N).contains(B,Own).iknows(crypt(P,N))']],
];

/** No run without roots shows these, or none that the rounds lead to. */
const OTHER_LEAKS: Case[] = [
  ['a root', [], 'iknows(exp(s,t))'],
  ['a member that is deleted', ['at(0,X).contains(a,ring) => at(1,X)', 'at(0,X) & not(contains(a,ring)) => at(1,X).iknows(s)'], 'contains(a,ring)'],
  ['a secret that he may know only for a while', ['at(0,X) =[exists N]=> at(1,X).hide(N).contains(i,Own).iknows(N)', 'at(1,X).contains(i,Own) => at(2,X)']],
  ['a power of a constant that differs from it', [answering('scrypt(k,Y)', 's', '& not(equal(Y,g))')], 'iknows(scrypt(k,exp(g,t)))'],
  ['the twentieth link of a chain', [answering('scrypt(k,Y)', 'scrypt(k,apply(h,Y))'), answering(`scrypt(k,${'apply(h,'.repeat(20)}u${')'.repeat(20)})`, 's')], 'iknows(scrypt(k,u))'],
  ['the sixth power by an oracle', [answering('Y', 'exp(Y,u)')], `iknows(scrypt(${'exp('.repeat(6)}g${',u)'.repeat(6)},s))`],
];

const tag = (value: string): string => `apply(h,pair(k,${value}))`;
const masked = (term: string): string => `xor(${term},xor(${tag('T')},${tag('t')}))`;

/** A law changes the head of a term for some of his choices. */
const COLLAPSES: Case[] = [
  ['summands that cancel in the base of a key', [answering('T', `scrypt(exp(${masked('exp(g,t)')},u),s)`)], 'iknows(exp(g,u))'],
  ['summands that cancel over a pair', [answering('T', masked('pair(a,s)'))]],
  ['summands that cancel under an inverse', [answering('T', `inv(${masked('inv(pair(a,s))')})`)]],
  ['summands that cancel in an exponent', [answering('T', `exp(exp(s,u),${masked('inv(u)')})`)]],
  ['exponents that cancel over a ciphertext', [answering('T', `exp(exp(scrypt(t,s),${tag('T')}),inv(${tag('t')}))`)]],
  ['a summand that leaves an inverse', [answering('Y', 'inv(xor(Y,u))')], 'iknows(xor(u,inv(pair(a,s))))'],
  ['a summand that leaves a power', [answering('Y', 'exp(xor(Y,l),u)')], 'iknows(xor(l,exp(s,inv(u))))'],
  ['a base that turns a summand into a sum', [answering('Y', 'xor(exp(Y,u),l)')], 'iknows(exp(xor(l,s),inv(u)))'],
  ['an inverse in the base of a power', [answering('Y', 'exp(inv(Y),u)')], 'iknows(inv(exp(s,inv(u))))'],
  ['a base inside its own exponent', [answering('Y', `scrypt(exp(Y,${tag('Y')}),s)`)], `iknows(exp(g,${tag('exp(exp(g,t),a)')}))`],
  ['a variable that cancels out of a pattern', [answering('xor(xor(t,Y),Y)', 'Y')]],
  ['a fresh value of an enumeration type', ['at(0,X) =[exists Mode]=> at(1,X).iknows(scrypt(k,Mode))', answering('scrypt(k,Mode)', 's')]],
];

const SAFE: Case[] = [
  ['a variable that is received twice', [answering('pair(scrypt(k,Y),scrypt(l,Y))', 's'), answering('Y', 'scrypt(k,apply(h,Y))')], 'iknows(scrypt(l,pair(a,b)))'],
  ['a variable that is sent twice', [answering('Y', 'scrypt(k,pair(Y,Y))'), answering('scrypt(k,pair(a,b))', 's')]],
  ['a typed variable, which takes no pair', [answering('scrypt(k,T)', 'T')], 'iknows(scrypt(k,pair(a,s)))'],
  ['a chain without end', [answering('scrypt(k,Y)', 'scrypt(k,apply(h,Y))'), answering('scrypt(k,pair(Y,Z))', 's')], 'iknows(scrypt(k,u))'],
  ['keys from a chain without end', ['at(0,X) => at(1,k)', 'at(1,X) => at(1,apply(h,X)).iknows(scrypt(X,s))']],
  ['sums that leave one unknown', [], 'iknows(xor(s,k)).iknows(xor(k,l)).iknows(xor(l,u))'],
  ['a mask that he knows for another agent', ['at(0,X).iknows(A) => at(1,X).iknows(xor(apply(k,A),apply(l,A)))'], 'iknows(apply(k,i)).iknows(scrypt(apply(l,a),s))'],
  ['a power with two unknown exponents', [], 'iknows(exp(g,u)).iknows(exp(g,k)).iknows(scrypt(exp(exp(g,k),u),s))'],
  ['an oracle for another exponent', [answering('Y', 'exp(Y,u)')], 'iknows(exp(s,k))'],
  ['a partner who is not the intruder', [answering('scrypt(k,A)', 's', '& not(equal(A,i))')], 'iknows(scrypt(k,i))'],
  ['a member that is never deleted', ['at(0,X) & not(contains(pair(a,K),ring)) => at(1,X).iknows(s)'], 'contains(pair(a,k),ring)'],
  ['a value for each partner', ['at(0,X).iknows(B) =[exists N]=> at(1,X).hide(N).contains(B,Own).iknows(scrypt(apply(k,B),N))'], 'iknows(apply(k,i))'],
  ['a secret that he may know', ['at(0,X) =[exists N]=> at(1,X).hide(N).contains(i,Own).iknows(N)']],
];

/** These need a finer abstraction than the first. */
const SAFE_BY_REFINEMENT: Case[] = [
  ['a value for each key received', [
    'at(0,X) =[exists K]=> at(1,X).iknows(scrypt(k,pair(a,K))).iknows(K)',
    'at(0,X) =[exists K]=> at(1,X).iknows(scrypt(k,pair(a,K))).iknows(scrypt(l,K))',
    'at(0,X).iknows(scrypt(k,pair(a,K))) =[exists N]=> at(2,pair(K,N)).iknows(scrypt(K,N))',
    'at(2,pair(K,N)).iknows(scrypt(l,K)) => at(3,a).hide(N)',
  ]],
  ['a value that is secret on one branch and sent on the other', ['at(0,X) =[exists N]=> at(1,N)', 'at(1,X) => at(2,X).hide(X)', 'at(1,X) => at(3,X).iknows(X)']],
];

describe('the over-approximation', () => {
  it.each(withFacts([...LEAKS, ...OTHER_LEAKS, ...COLLAPSES]))('gives no proof, at any rung, against $name', ({ problem }) => {
    expect(outcomeOf(problem, EVERY_RUNG)).toBe('leaks');
  });

  it.each(withFacts(SAFE))('gives a proof with $name', ({ problem }) => {
    expect(outcomeOf(problem)).toBe('proved');
  });

  it.each(withFacts(SAFE_BY_REFINEMENT))('refines itself to $name', ({ problem }) => {
    expect([outcomeOf(problem, USUAL.slice(0, 1)), outcomeOf(problem)]).toEqual(['leaks', 'proved']);
  });

  it('goes on when only the goal has made an exponent vanish', () => {
    const problem = problemOf([], 'iknows(scrypt(l,exp(exp(g,u),k)))', 'iknows(scrypt(l,exp(exp(Y,u),k)))');
    expect(outcomeOf(problem, EVERY_RUNG)).toBe('leaks');
  });

  it('gives no proof when the work runs out', () => {
    expect(outcomeOf(problemOf(SAFE[0][1], SAFE[0][2]), [{ ...USUAL[0], share: 50 }])).toBe('tooLarge');
  });

  it('merges with the options, and still proves what needs things apart', () => {
    const agents = problemOf([answering('scrypt(k,b)', 's')], 'iknows(scrypt(k,a))');
    const values = problemOf(['at(0,X) =[exists N,M]=> at(1,X).hide(N).iknows(M)']);
    for (const [problem, ladder] of [[agents, ladderOf({ twoAgents: true, coarser: false })], [values, ladderOf({ twoAgents: false, coarser: true })]] as const) {
      expect([outcomeOf(problem, ladder.slice(0, -USUAL.length)), outcomeOf(problem, ladder)]).toEqual(['leaks', 'proved']);
    }
  });
});

describe('the under-approximation', () => {
  it.each(withFacts(LEAKS))('finds an attack that replays with $name', ({ problem }) => {
    expect(hunt(problem, 12, contextFor(problem)).attacked.size).toBe(1);
  });

  it.each(withFacts(SAFE_BY_REFINEMENT))('does not take for an attack the false leak of $name', ({ problem }) => {
    const { attacked, leaks } = hunt(problem, 12, contextFor(problem));
    expect([attacked.size, leaks.size]).toEqual([0, 1]);
  });
});
