// Random models seldom need a law to be broken. These are built backwards from a ground run, in which the laws have
// already done their work, so that the search has to find the values again.
import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { replay } from '@avispa/replay';
import type { Term } from '@avispa/terms';
import { partsOf, written } from './algebra/term-parts';
import { analysed, interpreted } from './testing/analysis';
import { SAMPLES, termsOver } from './testing/theories';

const RUNS = Number(process.env.THEORY_RUNS ?? 60);
const SEED = Number(process.env.THEORY_SEED ?? 1);

const specification = (init: readonly string[], rules: string, goal: string): string =>
  `section types: a, k, s: text section inits: initial_state init := ${init.join('.')} section rules: ${rules} section attack_states: attack_state goal () := ${goal}`;

describe.each(SAMPLES)('under $name', ({ text, operators }) => {
  /** Layers of operators with few keys, so that they often cancel or commute. */
  const layered = (core: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc.tuple(core, fc.array(fc.tuple(fc.constantFrom(...operators), fc.constantFrom('k', 'k', 'a')), { minLength: 1, maxLength: 2 })).map(([inner, layers]) =>
      layers.reduce((term, [name, key]) => (name === 'inv' ? `inv(${term})` : `${name}(${key},${term})`), inner));

  function normalForms(terms: readonly string[]): readonly Term[] {
    const { problem, theory } = interpreted(text, specification([`p(${terms.join(',')})`, `q(${operators.map((name) => (name === 'inv' ? 'inv(a)' : `${name}(a,a)`)).join(',')})`], '', 'p'), true);
    return problem.initialStates[0].facts[0].args.map((term) => theory.intruder?.normal(term) ?? term);
  }

  it('a planted attack is not missed', async () => {
    const patterns = fc.oneof(fc.constant('X'), layered(fc.constant('X')));
    const values = fc.oneof(layered(fc.constantFrom('s', 'a')), termsOver(operators, ['a', 'k', 's'], 2));
    let planted = 0;
    await fc.assert(fc.property(values, patterns, layered(fc.constant('X')), fc.nat(), fc.boolean(), (value, input, output, choice, knowsValue) => {
      const [x, received, sent] = normalForms(['X', input, output].map((term) => term.replace('X', value)));
      const targets = partsOf([sent]).filter((part) => written(part) !== 'a');
      const gift = knowsValue && received.kind === 'application' ? received.args.at(-1)! : received;
      const rule = `step answer () := ready.iknows(${input}) => done.iknows(${output})`;
      const goal = `done.iknows(${targets.length > 0 ? written(targets[choice % targets.length]) : 'a'})`;
      const interpretation = interpreted(text, specification(['ready', 'iknows(a)', `iknows(${written(gift)})`], rule, goal), true);
      const trace = { initialState: 'init', steps: [{ rule: 'answer', bindings: new Map([['X', x]]) }], attackState: 'goal', bindings: new Map() };
      if (replay(interpretation.problem, trace, interpretation.theory).kind === 'refused') return;
      planted++;
      expect(analysed(interpretation)).toEqual({ verdict: 'UNSAFE', reasons: [] });
    }), { numRuns: RUNS, seed: SEED });
    expect(planted).toBeGreaterThan(RUNS / 10);
  });
});
