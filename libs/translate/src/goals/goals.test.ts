import { describe, expect, test } from '@jest/globals';
import { attackStatesOf, ifOf, rulesOf, type Parts } from '../testing/sample-model';

const goals = (text: string): Parts => ({ goals: `goal ${text} end goal` });
const stating = (events: string): Parts => ({ transitions: `1. Rcv(a) =|> ${events}` });

describe('secrecy and authentication', () => {
  test('each goal has its attack states, once', () => {
    expect(attackStatesOf(goals('secrecy_of id, id authentication_on id weak_authentication_on id'))).toEqual([
      'secrecy_of_id: iknows(MGoal).secret(MGoal,id,ASGoal) & not(contains(i,ASGoal))',
      'authentication_on_id: request(A1Goal,A2Goal,id,MGoal,SID) & not(witness(A2Goal,A1Goal,id,MGoal)) & not(equal(A2Goal,i))',
      'replay_protection_on_id: request(A1Goal,A2Goal,id,MGoal,SID1).request(A1Goal,A2Goal,id,MGoal,SID2) & not(equal(SID1,SID2)) & not(equal(A2Goal,i))',
      'weak_authentication_on_id: wrequest(A1Goal,A2Goal,id,MGoal,SID) & not(witness(A2Goal,A1Goal,id,MGoal)) & not(equal(A2Goal,i))',
    ]);
  });

  test('a request names its instance, and an event that no goal looks at is dropped', () => {
    const parts = { ...goals('authentication_on id'), ...stating('request(A,B,id,t) & wrequest(A,B,id,t) & witness(A,B,other,t)') };
    expect(rulesOf(parts)).toEqual(['[X,Y].iknows(a) => [X,Y].request(A,B,id,t,SID)']);
  });

  test('an event whose id is a parameter counts', () => {
    const parts = { ...goals('authentication_on id'), ...stating('witness(A,B,Id,t)'), parameters: ', Id: protocol_id', composition: 'worker(a,b,id,C,C)' };
    expect(rulesOf(parts)[0]).toContain('witness(A,B,Id,t)');
  });

  test('without goals the events are kept and the goal sections are absent', () => {
    const parts = { goals: '', ...stating('witness(A,B,id,t)') };
    expect(rulesOf(parts)[0]).toContain('witness(A,B,id,t)');
    expect(Object.keys(ifOf(parts))).not.toContain('attackStates');
  });

  test("the goals' variables give way to the modeller's", () => {
    expect(attackStatesOf({ ...goals('secrecy_of id'), locals: 'X, MGoal: text' })[0]).toContain('iknows(MGoal_2)');
  });
});

describe('temporal formulas', () => {
  test.each([
    ['(p(X) => ~iknows(X))', ['p(X).iknows(X)']],
    ['(p(X) => (q(X) & X /= t))', ['p(X) & not(q(X))', 'p(X) & equal(X,t)']],
    ['((p(X) \\/ q(X)) => (X.a) = t.a)', ['p(X) & not(equal(pair(X,a),pair(t,a)))', 'q(X) & not(equal(pair(X,a),pair(t,a)))']],
    ['p(a)', ['iknows(i) & not(p(a))']],
    ['(p(X) => <-> q(X))', ['p(X) & not(q(X))']],
    ['(p(X) => [-] ~iknows(X))', ['p(X).iknows(X)']],
    ['(p(X) => <-> ~q(X))', []],
    ['(p(X) => [-] q(X))', []],
    ['(p(X) => (-) q(X))', []],
  ])('[] %s is violated in the states %j', (formula, expected) => {
    expect(attackStatesOf(goals(`[] ${formula}`))).toEqual(expected.map((state, index) => `ltl_1_${index + 1}: ${state}`));
  });

  test('the past of a fact that a transition consumes cannot be read off a state', () => {
    const goal = goals('[] (p(X) => <-> q(X))');
    const file = ifOf({ ...goal, transitions: "1. q(X') =|> p(X')" });
    expect([file.properties?.map(({ name }) => name), file.attackStates]).toEqual([['ltl_1'], []]);
    expect(attackStatesOf({ ...goal, transitions: "1. q(X') =|> p(X') & q(X')" })).toHaveLength(1);
  });
});
