import { describe, expect, it } from '@jest/globals';
import { readProblem } from '@avispa/if';
import { associated, type Term } from '@avispa/terms';
import { replay, type ReplayOutcome } from './index';
import { term, terms, TYPES } from './testing/notation';

function outcomeOf(init: string, goal: string, values: Record<string, Term> = {}, associative = true): ReplayOutcome {
  const problem = readProblem(`${TYPES} section inits: initial_state init := ${init} section attack_states: attack_state goal () := ${goal}`).result!;
  const trace = { initialState: 'init', steps: [], attackState: 'goal', bindings: new Map(Object.entries(values)) };
  return replay(problem, trace, { typed: false, roots: false, associative });
}

describe('replay with associative pairs', () => {
  it.each([
    ['p(pair(pair(a,b),n))', 'p(pair(a,pair(b,n)))'],
    ['iknows(scrypt(m,pair(pair(a,b),n)))', 'iknows(scrypt(m,pair(a,pair(b,n))))'],
    ['iknows(xor(m,pair(pair(a,b),scrypt(m,n)))).iknows(pair(a,b)).iknows(scrypt(m,n)).iknows(scrypt(kb,pair(n,pair(a,b))))', 'iknows(scrypt(kb,pair(pair(n,a),b))).iknows(n)'],
  ])('finds in %s the goal %s, which free pairs do not give', (init, goal) => {
    expect(outcomeOf(init, goal).kind).toBe('replayed');
    expect(outcomeOf(init, goal, {}, false).kind).toBe('refused');
  });

  it('does not cut a sequence inside an encryption', () => {
    expect(outcomeOf('iknows(scrypt(m,pair(a,pair(b,n))))', 'iknows(scrypt(m,pair(a,b)))').kind).toBe('refused');
  });

  it.each([term('pair(pair(a,b),n)'), associated(term('pair(pair(a,b),n)'))])('takes pairs and sequences as values, and reports pairs', (value) => {
    expect(outcomeOf('p(pair(pair(a,b),pair(n,m))).iknows(pair(a,pair(b,n)))', 'p(pair(X,m)).iknows(X)', { X: value })).toMatchObject({
      run: { bindings: new Map([['X', term('pair(a,pair(b,n))')]]), leaked: terms('pair(a,pair(b,n))'), facts: terms('p(pair(a,pair(b,pair(n,m))))') },
    });
  });

  it.each([
    ['pair(X,b)', 'refused'],
    ['pair(X,X)', 'refused'],
    ['pair(X,pair(b,pair(a,Y)))', 'refused'],
    ['pair(X,a)', 'replayed'],
    ['pair(X,pair(X,X))', 'replayed'],
    ['pair(X,pair(a,pair(a,Y)))', 'replayed'],
  ])('answers not(p(%s)) beside p(a.b.a.b) with "%s"', (pattern, kind) => {
    expect(outcomeOf('q.p(pair(a,pair(b,pair(a,b))))', `q & not(p(${pattern}))`).kind).toBe(kind);
  });
});
