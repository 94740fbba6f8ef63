import { describe, expect, it } from '@jest/globals';
import { readProblem } from '@avispa/if';
import { printTerm, resultToJson } from '@avispa/report';
import { sourceText } from '@avispa/source';
import { basicType, constant } from '@avispa/terms';
import { analyse } from './analyse';
import { roleInstancesOf, withCopies } from './copies';
import type { Approximation, Candidate } from './search';
import { Supervisor } from './supervisor';

const TEXT = `section types: own, shared, Own, Shared: set 0, 1, 3, 4, SID, One, Other: nat
section inits: initial_state init := state_a(a,0,own,shared,3).state_b(b,shared,4).contains(a,own).contains(b,shared).iknows(s)
section rules: step go () := state_a(a,0,Own,Shared,SID) => state_a(a,1,Own,Shared,SID).ran(SID)
section attack_states:
attack_state twice () := ran(One).ran(Other).iknows(s) & not(equal(One,Other))
attack_state hidden () := iknows(t)
attack_state other () := never
`;
const problem = readProblem(TEXT).result!;
const [initial] = problem.initialStates;
const [nat, set] = ['nat', 'set'].map((type) => (name: string) => constant(name, basicType(type)));
const step = (own: string, number: string) => ({ rule: 'go', bindings: new Map([['Own', set(own)], ['Shared', set('shared')], ['SID', nat(number)]]) });
const TWICE: Candidate = {
  initialState: 'init',
  copied: [initial.facts[0]],
  steps: [step('own', '3'), step('own_5', '5')],
  attackState: 'twice',
  bindings: new Map([['One', nat('3')], ['Other', nat('5')]]),
};

function resultOf(detail: Approximation['detail'], findings: Record<string, 'proved' | 'vacuous' | 'unknown'>, candidate?: Candidate) {
  return resultToJson(analyse(sourceText('t.if', TEXT), {
    theory: { typed: true, roots: true },
    search: (_, { confirm }) => {
      if (candidate) confirm(candidate);
      return { kind: 'approximated', detail, findings: new Map(Object.entries(findings)), comments: [] };
    },
  }, new Supervisor({}, performance.now()), { wantsFiredRules: true }).result);
}

describe('a copy of a role instance', () => {
  it('has a new number and its own sets, and shares the others', () => {
    const { copies } = withCopies(problem, initial, roleInstancesOf(problem, initial));
    expect(copies.map(({ facts }) => facts.map((fact) => printTerm(fact)))).toEqual([['state_a(a,0,own_5,shared,5)', 'contains(a,own_5)'], ['state_b(b,shared,6)']]);
  });
});

describe('an approximation', () => {
  it('is SAFE when every checked goal is proved, and names the others', () => {
    expect(resultOf('OVER_APPROXIMATION', { twice: 'vacuous', hidden: 'proved' })).toMatchObject({
      summary: 'SAFE',
      details: ['OVER_APPROXIMATION', 'UNBOUNDED_NUMBER_OF_SESSIONS'],
      goals: [{ verdict: 'SAFE', exercised: false }, { verdict: 'SAFE', exercised: null, checked: true }, { verdict: 'INCONCLUSIVE', checked: false }],
      comments: ['Not checked: other.'],
    });
  });

  it('keeps a proof beside a goal without one', () => {
    expect(resultOf('OVER_APPROXIMATION', { twice: 'unknown', hidden: 'proved' })).toMatchObject({ summary: 'INCONCLUSIVE', goals: [{ verdict: 'INCONCLUSIVE' }, { verdict: 'SAFE' }, {}] });
  });

  it('proves nothing from below, or without a goal', () => {
    expect(resultOf('UNDER_APPROXIMATION', { hidden: 'proved' }).summary).toBe('INCONCLUSIVE');
    expect(resultOf('OVER_APPROXIMATION', {})).toMatchObject({ summary: 'INCONCLUSIVE', details: ['NOT_SUPPORTED'] });
  });

  it('reports an attack with the copies that it replays on', () => {
    const { summary, goals } = resultOf('UNDER_APPROXIMATION', { twice: 'unknown' }, TWICE);
    expect(summary).toBe('UNSAFE');
    expect(goals[0].attack!.copies).toMatchObject([{ of: '3', instance: '5', facts: [{ symbol: 'state_a' }, { symbol: 'contains' }] }]);
  });

  it.each([[[]], [[initial.facts[2]]]])('refuses that attack without the right copies', (copied) => {
    expect(resultOf('UNDER_APPROXIMATION', { twice: 'unknown' }, { ...TWICE, copied }).summary).toBe('INCONCLUSIVE');
  });
});
