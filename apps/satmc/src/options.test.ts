import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { sourceText } from '@avispa/source';
import { withoutCompoundTypes } from './compound-types';
import { ENCODINGS, MUTEX_LEVELS } from './encoding/unrolling';
import { readPrelude } from './prelude';
import type { SatSolver } from './sat/solver';
import { analyse, model, modelText, problemOf, solver } from './testing/analysis';

const NSPK = model('nspk');
const PRELUDE = fs.readFileSync('config/prelude.if', 'utf8');

/** Two branches of one instance together would give the secret away, and so does a longer, honest way. */
const TEMPTING = problemOf('S, 0, 1, 2, 3, 4, 5: nat', 'state_r(a,0,3).state_q(a,0,4)', [
  'state_r(a,0,S) => state_r(a,1,S).iknows(n)',
  'state_r(a,0,S) => state_r(a,2,S).iknows(m)',
  'state_q(a,0,S) => state_q(a,1,S)',
  'state_q(a,1,S) => state_q(a,2,S).iknows(m)',
], 'iknows(pair(n,m))');

describe('every combination of encoding, mutexes, step compression and intruder', () => {
  const combinations = ENCODINGS.flatMap((encoding) => MUTEX_LEVELS.flatMap((mutex) =>
    [true, false].flatMap((stepCompression) => [true, false].map((optimisedIntruder) => ({ encoding, mutex, stepCompression, optimisedIntruder })))));

  it.each(['nspk', 'nspk-lowe', 'nspk-xor', 'diffie-hellman', 'replay', 'replay-cache'])('gives the stated verdict on %s', (name) => {
    const problem = model(name);
    const verdicts = new Set(combinations.map((options) => analyse(problem, options).verdict));
    expect([...verdicts]).toEqual([/^% Expected: (\w+)/m.exec(modelText(name))![1]]);
  });
});

describe('--encoding', () => {
  const [linear, bca, efa] = ENCODINGS.map((encoding) => analyse(NSPK, { encoding, mutex: '1' }));

  it('has variables for everything at every step if linear, and only for the layers of the graph otherwise', () => {
    expect([linear.depth, bca.depth]).toEqual([efa.depth, efa.depth]);
    expect(linear.atoms).toBeGreaterThan(1.3 * efa.atoms);
  });

  it('has no-ops in gp-bca, in place of the effect and frame axioms of gp-efa', () => {
    expect(bca.atoms).toBeGreaterThan(efa.atoms);
    expect(bca.clauses).toBeLessThan(efa.clauses);
  });
});

describe('--mutex', () => {
  function modelsSeen(mutex: '0' | '1'): number {
    let models = 0;
    const open: SatSolver['open'] = (formula, checkpoint) => {
      const session = solver.open(formula, checkpoint);
      return { close: () => session.close(), solve: (goal) => [session.solve(goal)].find((found) => found && ++models) };
    };
    const { steps, depth } = analyse(TEMPTING, { mutex, orderFree: false, solver: { name: 'counting', open } });
    expect([steps.toSorted(), depth]).toEqual([['rule_0', 'rule_2', 'rule_3'], 2]);
    return models;
  }

  it('leaves the mutexes out at level 0 until a spurious plan calls for them', () => {
    expect(analyse(NSPK, { mutex: '0' }).clauses).toBeLessThan(analyse(NSPK, { mutex: '1' }).clauses);
    expect([modelsSeen('0'), modelsSeen('1')]).toEqual([2, 1]);
  });

  it('adds the dynamic ones at level 2, in gp-bca only', () => {
    const added = ENCODINGS.map((encoding) => analyse(TEMPTING, { encoding, mutex: '2' }).clauses - analyse(TEMPTING, { encoding, mutex: '1' }).clauses);
    expect(added.map(Math.sign)).toEqual([0, 1, 0]);
  });
});

describe('--sc and --oi', () => {
  it("make each of Lowe's three rules three steps, and each of his two decryptions one", () => {
    const depths = [[true, true], [true, false], [false, true], [false, false]].map(([stepCompression, optimisedIntruder]) => analyse(NSPK, { stepCompression, optimisedIntruder }).depth);
    expect(depths).toEqual([3, 5, 9, 11]);
  });

  it.each([true, false])('let no two keys open each other, with the order-free formula %s', (orderFree) => {
    const rules = ['state_r(a,0,S) => state_r(a,1,S).iknows(k)', 'state_r(a,0,S) => state_r(a,1,S).iknows(l)', 'state_r(a,0,S) => state_r(a,1,S).done'];
    const problem = problemOf('S, 0, 1, 3: nat', 'state_r(a,0,3).iknows(scrypt(k,l)).iknows(scrypt(l,k))', rules, 'done.iknows(k)');
    expect(analyse(problem, { optimisedIntruder: true, orderFree })).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });
});

describe('--max', () => {
  it('stops the unrolling, and is too low if the attack needs more', () => {
    expect(analyse(NSPK, { max: 4 })).toMatchObject({ verdict: 'INCONCLUSIVE', depth: 4, reasons: expect.stringContaining('4 steps is too low') });
    expect([5, Infinity].map((max) => analyse(NSPK, { max }).verdict)).toEqual(['UNSAFE', 'UNSAFE']);
  });

  it('is named if every action could fire within it, but not every run', () => {
    const rules = ['token(N).lock => held(N)', 'held(N) => lock.used(N)'];
    const problem = problemOf('N, n, m: text', 'lock.token(n).token(m)', rules, 'used(n).used(m)');
    expect(analyse(problem, { max: 3 })).toMatchObject({ verdict: 'SAFE', bounds: ['BOUNDED_SEARCH_DEPTH'] });
    expect(analyse(problem, { max: 4 }).verdict).toBe('UNSAFE');
  });

  it('is not named if no depth has an attack', () => {
    expect(analyse(model('nspk-lowe'), { max: 1 })).toMatchObject({ verdict: 'SAFE', bounds: [] });
  });
});

describe('--ct=false', () => {
  it('lets a variable of a compound type take any message', () => {
    const problem = problemOf('T: pair(text,text)  n, s: text  S, 0, 1, 3: nat', 'state_r(a,0,3).iknows(scrypt(k,s))', ['state_r(a,0,S).iknows(scrypt(k,T)) => state_r(a,1,S).iknows(T)']);
    expect([problem, withoutCompoundTypes(problem)].map((variant) => analyse(variant))).toMatchObject([{ verdict: 'SAFE', atoms: 1 }, { verdict: 'UNSAFE', depth: 1 }]);
  });
});

describe('--prelude', () => {
  const read = (text: string) => readPrelude(sourceText('own.if', text));
  const without = (rule: string) => read(PRELUDE.replace(new RegExp(`^step ${rule} .*`, 'm'), ''));

  it('changes nothing if it is the usual one, whatever its rules and variables are called', () => {
    const { abilities, comments } = read(PRELUDE.replaceAll('Key', 'PreludeK').replaceAll('step gen_', 'step make_'));
    expect([analyse(NSPK, { abilities }).dimacs, comments]).toEqual([analyse(NSPK).dimacs, []]);
  });

  it.each([['ana_crypt', 'nspk'], ['gen_crypt', 'nspk'], ['gen_xor', 'nspk-xor'], ['ana_scrypt', 'diffie-hellman']])('takes %s, and so the attack on %s, from the intruder', (rule, name) => {
    const { abilities, comments } = without(rule);
    const [weak, usual] = [analyse(model(name), { abilities }), analyse(model(name))];
    expect([weak.verdict, usual.verdict, comments]).toEqual(['SAFE', 'UNSAFE', [expect.stringContaining(`lacks ${rule}.`)]]);
    expect(weak.clauses).toBeLessThan(usual.clauses);
  });

  it.each([
    ['a rule of its own', `${PRELUDE}step invert (X) := iknows(X) => iknows(inv(X))`, /Line \d+,[^]*invert is none of the Dolev-Yao rules/],
    ['a rule with the wrong key', PRELUDE.replace('iknows(inv(Key))', 'iknows(Key)'), /ana_crypt is none/],
    ['an equation of its own', PRELUDE.replace('inv(inv(Key)) = Key', 'pair(X,Y) = pair(Y,X)'), /does not follow/],
    ['no rule for pairs', PRELUDE.replace(/^step ana_pair.*/m, ''), /needs a "section intruder:" with the rules ana_pair/],
    ['a syntax fault', PRELUDE.replace(':= iknows', ':= := iknows'), /In the prelude own.if:\n.*Syntax error: Line/],
  ])('is refused with %s', (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
