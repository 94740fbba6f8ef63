import { describe, expect, it } from '@jest/globals';
import { sourceText } from '@avispa/source';
import { analyse } from './analyse';
import type { Analysis } from './backend';
import type { Commission } from './commission';
import type { Exhausted } from './search';
import { Supervisor } from './supervisor';

const TEXT = `section inits: initial_state init := ready
section rules:
% role alice, transition 1, line 7
step send () := ready => secret(n,s)
% role alice, transition 1, line 7
step send_otherwise () := never => secret(n,s)
% role bob, transition 3, line 41
step accept () := never => request(a,n)
section attack_states:
attack_state secrecy_of_s () := secret(X,s).iknows(X)
attack_state authentication_on_n () := request(A,n) & not(witness(A,n))
attack_state secrecy_of_t () := secret(X,t).iknows(X)`;

const EXHAUSTED: Exhausted = { kind: 'exhausted', cutByDepth: false, gaps: [] };

function resultOf(search: Analysis['search'], commission: Partial<Commission> = {}, seconds?: number) {
  return analyse(sourceText('t.if', TEXT), { theory: { typed: true, roots: true }, search }, new Supervisor({ seconds }, performance.now()), { wantsFiredRules: true, ...commission }).result;
}

const afterSending = (outcome: Partial<Exhausted> = {}): Analysis['search'] => (_, { progress }) => {
  progress.firedRules.add('send');
  return { ...EXHAUSTED, metPremises: ['before secrecy_of_s'], ...outcome };
};

describe('a SAFE result', () => {
  it('names each transition none of whose rules fires, and each goal without an event', () => {
    expect(resultOf(afterSending())).toMatchObject({
      summary: 'SAFE',
      comments: [
        'Role bob, transition 3, line 41 can never fire.',
        'Goal authentication_on_n says nothing: its event is never reached (role bob, transition 3, line 41).',
        'Goal secrecy_of_t says nothing: no transition has its event.',
      ],
    });
  });

  it('calls nothing dead that might fire beyond a bound', () => {
    const { deadTransitions, unfiredTransitions, goals, comments } = resultOf(afterSending({ cutByDepth: true }));
    expect([deadTransitions, unfiredTransitions?.map(({ step }) => step)]).toEqual([[], ['send_otherwise', 'accept']]);
    expect(goals.map(({ exercised }) => exercised)).toEqual([true, undefined, undefined]);
    expect(comments[0]).toBe('Role bob, transition 3, line 41 never fires within the bounds.');
  });

  it('calls nothing dead that the search left undecided', () => {
    const { deadTransitions, goals, comments } = resultOf(afterSending({ undecidedRules: ['accept'] }));
    expect([deadTransitions.map(({ step }) => step), goals[1].exercised]).toEqual([['send_otherwise'], undefined]);
    expect(comments[0]).toMatch(/line 41 was not seen to fire/);
  });

  it('stands if a limit is reached only while dead transitions are looked for', () => {
    const result = resultOf((_, { progress, checkpoint }) => {
      progress.settled = EXHAUSTED;
      for (;;) checkpoint();
    }, {}, 0.5);
    expect(result).toMatchObject({ summary: 'SAFE', deadTransitions: [] });
  });
});

it('a search for one goal gets only its attack states', () => {
  const seen: string[] = [];
  const { goals } = resultOf(({ attackStates }) => (seen.push(...attackStates.map(({ name }) => name)), EXHAUSTED), { goal: 'secrecy_of_t' });
  expect([seen, goals.map(({ id }) => id)]).toEqual([['secrecy_of_t'], ['secrecy_of_t']]);
});

it('a search for the rules that fire gives no goal a verdict', () => {
  const { summary, goals, deadTransitions } = resultOf(afterSending(), { reachOnly: true });
  expect([summary, deadTransitions.length]).toEqual(['INCONCLUSIVE', 2]);
  expect(goals.map(({ verdict, exercised }) => [verdict, exercised])).toEqual([['INCONCLUSIVE', true], ['INCONCLUSIVE', false], ['INCONCLUSIVE', false]]);
});
