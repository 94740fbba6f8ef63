import { describe, expect, it } from '@jest/globals';
import { ZERO } from '@avispa/terms';
import { readProblem, type Problem } from './index';

const INITS = 'section inits: initial_state init := p(a)';
const problemOf = (text: string): Problem => readProblem(`${INITS} ${text}`).result!;
const withRule = (body: string): string => `${INITS} section rules: step s () := ${body}`;

describe('buildProblem', () => {
  it('types what is declared, and gives the rest a default', () => {
    const { constants } = problemOf('.q(i,7,true,k,s) section types: k: public_key s: set(text) E: {on,off}');
    expect(Object.fromEntries(constants.map(({ name, type }) => [name, type.name]))).toEqual({
      a: 'message', i: 'agent', 7: 'nat', true: 'bool', k: 'public_key', s: 'set', on: 'message', off: 'message',
    });
  });

  it('keeps iknows apart and puts messages in normal form', () => {
    const [{ facts, known }] = problemOf('.p(a).iknows(inv(inv(a))).iknows(xor(a)).iknows(xor(b,a,xor(a,b)))').initialStates;
    expect(facts).toHaveLength(1);
    expect(known).toEqual([facts[0].args[0], ZERO]);
  });

  it('tells the kinds of condition apart', () => {
    const [{ left }] = problemOf('section rules: step s () := p(X) & equal(X,a) & not(equal(X,b)) & leq(X,1) & not(leq(X,0)) & not(q(Y)) & not(iknows(X)) => q(X)').rules;
    expect(left.conditions.map(({ kind }) => kind)).toEqual(['equal', 'notEqual', 'leq', 'notLeq', 'absent', 'unknown']);
  });

  it('does not consume a fact that stands among the conditions', () => {
    const [{ left, produced }] = problemOf('section rules: step s () := p(X) & not(not(q(Y))) => r(Y)').rules;
    expect([left.facts, produced].map((facts) => facts.map(({ symbol }) => symbol))).toEqual([['p', 'q'], ['r', 'q']]);
  });

  it('counts a property as checked if an attack state has its name, or its name and a number', () => {
    const properties = ['ltl_1', 'ltl_2', 'ltl_21', 'sec', 'sec_1'].map((name) => `property ${name} () := [] p(a)`);
    const states = ['ltl_1_1', 'ltl_21_1', 'sec_1'].map((name) => `attack_state ${name} () := p(b)`);
    const problem = problemOf(`section properties: ${properties.join(' ')} section attack_states: ${states.join(' ')}`);
    expect(problem.uncheckedProperties).toEqual(['ltl_2', 'sec']);
  });

  it('makes a right-hand variable that nothing binds fresh, with a warning', () => {
    const text = withRule('p(X) & equal(X,pair(Y,Y)) & not(q(Z)) => q(X,Y,Z,Z)');
    const { result, diagnostics } = readProblem(text);
    expect(result?.rules[0].fresh.map(({ name }) => name)).toEqual(['Z']);
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'taken-as-fresh', span: { start: text.indexOf('Z,Z') } }]);
  });

  it.each([
    ['wrong-arity', 'crypt', withRule('p(X) => iknows(crypt(X))')],
    ['wrong-arity', 'exp', withRule('p(exp(X,a,b)) => q')],
    ['wrong-arity', 'iknows', withRule('iknows(a,b) => q')],
    ['wrong-arity', 'equal', withRule('p(X) & not(equal(X)) => q')],
    ['message-as-fact', 'pair', withRule('p(X) => pair(X,X)')],
    ['message-as-fact', 'X', withRule('p(X) & not(X) => q')],
    ['condition-as-fact', 'equal', withRule('p(X) => equal(X,a)')],
    ['unbound-variable', 'Y', withRule('p(X) & leq(X,Y) => q')],
    ['fresh-variable-bound', 's', withRule('p(X) =[exists X]=> q(X)')],
    ['duplicate-name', 's', withRule('p(a) => q step s () := q => p(a)')],
    ['duplicate-name', 'g', `${INITS} section attack_states: attack_state g () := q attack_state g () := r`],
    ['variable-in-initial-state', 'X', `${INITS}.q(X)`],
    ['conflicting-types', 'b', `section types: a: agent b, a: text ${INITS}`],
    ['missing-inits', '', 'section types: a: agent'],
    ['not-supported', 'f', `${INITS} section equations: f(X) = X`],
    ['not-supported', 'gen', `${INITS} section intruder: step gen () := iknows(X) => iknows(f(X))`],
    ['not-supported', 'text', `section signature: message > agent text > agent ${INITS}`],
  ])('reports %s at "%s"', (code, marked, text) => {
    const { result, diagnostics } = readProblem(text);
    expect(result).toBeUndefined();
    expect(diagnostics.map((found) => [found.code, text.slice(found.span.start, found.span.end)])).toEqual([[code, marked]]);
  });
});
