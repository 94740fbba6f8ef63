// The symbolic search and unification against trying all small values, with replay's ground interpreter as the judge.
import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { replay } from '@avispa/replay';
import { application, basicType, constant, substitute, type Term, unify, userSymbol, variablesOf } from '@avispa/terms';
import type { Interpretation } from './index';
import { analysed, interpreted } from './testing/analysis';
import { SAMPLES, termsOver } from './testing/theories';

// For a longer run, set THEORY_RUNS and THEORY_SEED.
const RUNS = Number(process.env.THEORY_RUNS ?? 20);
const SEED = Number(process.env.THEORY_SEED ?? 1);
const TYPES = 'section types: T, a, k, s: text';

const ATOMS: readonly Term[] = [...['a', 'k', 's'].map((name) => constant(name, basicType('text'))), constant('own', basicType('text'), 'invented')];

const applied = (operators: readonly string[], firsts: readonly Term[], seconds: readonly Term[]): Term[] =>
  [...new Set(operators)].flatMap((name) => seconds.flatMap((second) =>
    (name === 'inv' ? [[second]] : firsts.map((first) => [first, second])).map((args) => application(userSymbol(name), args))));

/** Values for X and T: the atoms, what one operator makes of them, and two operators nested on the right. */
function valuations(operators: readonly string[], typed: boolean): Map<string, Term>[] {
  const shallow = applied(operators, ATOMS, ATOMS);
  const pairs = (xs: readonly Term[], ts: readonly Term[]): Map<string, Term>[] => xs.flatMap((x) => ts.map((t) => new Map([['X', x], ['T', t]])));
  return [...pairs([...ATOMS, ...shallow], ATOMS), ...pairs(applied(operators, ATOMS.slice(0, 2), shallow), ATOMS.slice(0, 1)), ...(typed ? [] : pairs(ATOMS, shallow))];
}

const holdsFor = ({ problem, theory }: Interpretation, bindings: Map<string, Term>, rules: readonly string[]): boolean =>
  replay(problem, { initialState: 'init', steps: rules.map((rule) => ({ rule, bindings })), attackState: 'goal', bindings }, theory).kind === 'replayed';

describe.each(SAMPLES)('under $name', ({ text, operators }) => {
  const ground = termsOver(operators, ['a', 'k', 's'], 2);
  const open = (depth: number): fc.Arbitrary<string> => termsOver(operators, ['X', 'X', 'T', 'a', 'k', 's'], depth);

  it('no attack with small values is missed, and every candidate replays', async () => {
    const conditions = fc.oneof(fc.constant(''), fc.tuple(open(1), open(2)).chain(([left, right]) => fc.constantFrom(`& equal(${left},${right})`, `& not(equal(${left},${right}))`)));
    const inputs = fc.oneof(fc.constant('pair(X,T)'), open(2).map((term) => `pair(${term},pair(${term.includes('X') ? 'a' : 'X'},${term.includes('T') ? 'a' : 'T'}))`));
    const verdicts: string[] = [];
    await fc.assert(fc.property(fc.array(ground, { maxLength: 2 }), inputs, open(3), open(2), conditions, fc.boolean(), (known, input, output, wanted, condition, typed) => {
      const specification = `${TYPES} section inits: initial_state init := ready.iknows(a)${known.map((term) => `.iknows(${term})`).join('')}
        section rules: step answer () := ready.iknows(${input}) => done(X,T).iknows(${output})
        section attack_states: attack_state goal () := done(X,T).iknows(${wanted}) ${condition}`;
      const interpretation = interpreted(text, specification, typed);
      const { verdict, reasons } = analysed(interpretation);
      verdicts.push(verdict);
      expect(reasons.filter((reason) => reason.startsWith('refused'))).toEqual([]);
      if (verdict === 'SAFE') expect(valuations(operators, typed).find((bindings) => holdsFor(interpretation, bindings, ['answer']))).toBeUndefined();
    }), { numRuns: RUNS, seed: SEED });
    const share = (verdict: string): number => verdicts.filter((each) => each === verdict).length / verdicts.length;
    expect(Math.min(share('SAFE'), share('UNSAFE'))).toBeGreaterThan(0);
  });

  it('unifiers solve the equation, and there is one for each small solution', async () => {
    await fc.assert(fc.property(open(3), open(3), fc.boolean(), (left, right, typed) => {
      const specification = `${TYPES} section inits: initial_state init := ready section attack_states: attack_state goal () := ready & equal(pair(X,T),pair(X,T)) & equal(${left},${right})`;
      const interpretation = interpreted(text, specification, typed);
      const { problem, theory } = interpretation;
      const [own, equation] = problem.attackStates[0].pattern.conditions.map((condition) => (condition.kind === 'equal' ? [condition.left, condition.right] as const : undefined!));
      const [x, t] = variablesOf(own);
      const unifiers = unify([equation], theory);
      for (const unifier of unifiers) {
        const values = [x, t].map((each) => substitute(each, unifier));
        const invented = new Map([...variablesOf(values)].map((each) => [each, constant(`own ${each.name}`, each.type, 'invented')]));
        expect(holdsFor(interpretation, new Map([x, t].map(({ name }, index) => [name, substitute(values[index], invented)])), [])).toBe(true);
      }
      if ([...(theory.intruder?.gaps ?? [])].length > 0) return;
      for (const solution of valuations(operators, typed).filter((bindings) => holdsFor(interpretation, bindings, []))) {
        expect(unifiers.some((unifier) => unify([x, t].map((each) => [substitute(each, unifier), solution.get(each.name)!]), theory).length > 0)).toBe(true);
      }
    }), { numRuns: Math.ceil(RUNS / 2), seed: SEED });
  });
});
