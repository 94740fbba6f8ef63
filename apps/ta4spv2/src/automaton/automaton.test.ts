import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { application, substitute, type Term, type Variable, variablesOf } from '@avispa/terms';
import { show, term } from '@avispa/terms/testing';
import { ANYWHERE, canonical, Intersector, startOf, SumClasses, TreeAutomaton, type Where } from '.';

const where = (states: Record<string, string>): Where => new Map(Object.entries(states).map(([name, state]) => [term(name) as Variable, [state]]));

/** Each line is `TERM STATE`, followed by the states of X and Y. The state `space` is closed under sums. */
function automatonOf(...lines: string[]): TreeAutomaton<string> {
  const automaton = new TreeAutomaton<string>('space', () => undefined);
  for (const line of lines) {
    const [text, target, ...states] = line.split(' ');
    automaton.add(target, { term: term(text), where: where(Object.fromEntries(states.map((state, index) => ['XY'[index], state]))) }, line);
  }
  return automaton;
}

function solverOf(automaton: TreeAutomaton<string>): Intersector<string> {
  const solver = new Intersector(automaton);
  solver.sums = new SumClasses(automaton.transitionsTo('space').filter((one) => show(one.term).startsWith('xor')), (one, other) => solver.mayOverlap(one, other));
  return solver;
}

/** The instances of the term that all the states accept. */
function common(automaton: TreeAutomaton<string>, text: string, ...states: string[]): string[] {
  const wanted = term(text);
  return solverOf(automaton).solve(startOf(variablesOf([wanted])), [], states.map((state) => ({ term: wanted, state })))
    .map((branch) => show(canonical({ term: substitute(wanted, branch.values), where: branch.where }).term)).sort();
}

const NUMBERS = ['z even', 'f(X) odd even', 'f(X) even odd'];

describe('a tree automaton', () => {
  it('accepts the terms of a cycle of states, and no others', () => {
    const automaton = automatonOf(...NUMBERS);
    expect(['z', 'f(z)', 'f(f(z))', 'f(f(y))'].map((text) => automaton.includes('even', term(text), ANYWHERE))).toEqual([true, false, true, false]);
  });

  it('includes a language by the states of its variables', () => {
    const automaton = automatonOf(...NUMBERS);
    expect(['even', 'odd'].map((state) => automaton.includes('even', term('f(f(X))'), where({ X: state })))).toEqual([true, false]);
  });

  it('reads a repeated variable as an equality', () => {
    const automaton = automatonOf('a q', 'b q', 'p(X,X) twins q');
    expect(['p(a,a)', 'p(a,b)'].map((text) => automaton.includes('twins', term(text), ANYWHERE))).toEqual([true, false]);
  });

  it('adds nothing that it accepts already, and prunes what a later transition covers', () => {
    const automaton = automatonOf('a q', 'f(a) r', 'f(b) r', 'f(X) r q');
    expect(automaton.add('r', { term: term('f(Y)'), where: where({ Y: 'q' }) }, '')).toBe(false);
    automaton.prune('r');
    expect(automaton.transitionsTo('r').map(({ cause }) => cause)).toEqual(['f(b) r', 'f(X) r q']);
  });

  it('names the transitions that accept a term', () => {
    const used = automatonOf().transitionsTo('none');
    automatonOf(...NUMBERS).includes('odd', term('f(z)'), ANYWHERE, used);
    expect(used.map(({ cause }) => cause)).toEqual(['z even', 'f(X) odd even']);
  });
});

describe('an intersection', () => {
  it('gives a repeated variable only the values that fit all its places', () => {
    expect(common(automatonOf('a p', 'b p', 'b q', 'c q', 'g(X,Y) r p q'), 'g(T,T)', 'r')).toEqual(['g(b,b)']);
  });

  it('sees that a product of cyclic states is empty, or that it is not', () => {
    const automaton = automatonOf(...NUMBERS, 'f(z) positive', 'f(X) positive positive');
    expect([common(automaton, 'X', 'even', 'odd'), common(automaton, 'X', 'even', 'positive')]).toEqual([[], ['?0']]);
  });

  it('finds the sums that stored sums add up to', () => {
    const automaton = automatonOf('c space', 'xor(a,b) space', 'xor(b,d) space', 'xor(e,f(X)) space');
    expect(['xor(a,d,c)', 'xor(a,e)', 'xor(f(a),f(b))'].map((text) => common(automaton, text, 'space').length)).toEqual([1, 0, 1]);
  });

  it('solves a sum for a variable that nothing confines', () => {
    expect(common(automatonOf('c space'), 'xor(X,a)', 'space')).toEqual(['?0']);
  });

  it('covers every ground instance that the states accept', async () => {
    const termsOver = (leaves: string[]) => fc.letrec<{ tree: string }>((tie) => ({
      tree: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...leaves), tie('tree').map((arg) => `f(${arg})`), fc.tuple(tie('tree'), tie('tree')).map((args) => `g(${args.join()})`)),
    })).tree;
    const state = fc.constantFrom('p', 'q');
    const line = fc.tuple(termsOver(['a', 'b', 'X', 'Y']).filter((text) => !/^[XY]$/.test(text)), state, state, state).map((words) => words.join(' '));
    const small = ['a', 'b', 'f(a)', 'f(b)', 'g(a,a)', 'g(a,b)', 'f(f(a))'].map(term);
    const [x, y] = [term('X'), term('Y')] as Variable[];
    let accepted = 0;
    await fc.assert(fc.property(fc.array(line, { minLength: 3, maxLength: 7 }), termsOver(['a', 'X', 'Y']), state, (lines, text, target) => {
      const automaton = automatonOf('a p', ...lines);
      const branches = solverOf(automaton).solve(startOf([x, y]), [], [{ term: term(text), state: target }]);
      const pairOf = (values: Iterable<Term>): Term => application('both', [...values]);
      for (const branch of branches) automaton.add('answers', { term: pairOf(branch.values.values()), where: branch.where }, '');
      for (const values of small.flatMap((one) => small.map((other) => new Map([[x, one], [y, other]])))) {
        if (!automaton.includes(target, substitute(term(text), values), ANYWHERE)) continue;
        accepted++;
        expect(automaton.includes('answers', pairOf(values.values()), ANYWHERE)).toBe(true);
      }
    }), { seed: 1, numRuns: 300 });
    expect(accepted).toBeGreaterThan(500);
  });
});
