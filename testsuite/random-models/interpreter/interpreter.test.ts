import { describe, expect, it } from '@jest/globals';
import { parseHlpsl } from '@avispa/hlpsl';
import { interpret, type Observations } from '.';

const LIMITS = { states: 5000, inventions: 3, rounds: 4 };

interface Parts {
  readonly init?: string;
  readonly knows?: string;
  readonly goal?: string;
  readonly copies?: number;
}

/** One role with the transitions. Only `a` may know `s`. */
function run(transitions: readonly string[], { init = '', knows = '', goal = 'secrecy_of id', copies }: Parts = {}): Observations {
  const text = `
    role only(A: agent, K: symmetric_key, Shared: text set, Snd, Rcv: channel(dy)) played_by A def=
      local State, R: nat, N, M: text, C: agent, Key: symmetric_key, Any: message, Mode: {fast, slow},
            Own: text set, Rounds: nat set, Keys: agent -> symmetric_key
      init State := 0 /\\ Rounds := {1, 2} /\\ secret(s, id, {A}) ${init && `/\\ ${init}`}
      transition ${transitions.map((transition, index) => `${index + 1}. ${transition}`).join('\n')}
    end role
    role environment() def=
      local Pool: text set, Snd, Rcv: channel(dy)
      const a, b: agent, k, ki: symmetric_key, pk: public_key, s, t: text, h: hash_func, id, fast, slow: protocol_id
      init Pool := {}
      intruder_knowledge = {a, b, ki ${knows && `, ${knows}`}}
      composition only(a, k, Pool, Snd, Rcv)
    end role
    goal ${goal} end goal
    environment()`;
  return interpret(parseHlpsl(text).specification!, text, LIMITS, copies);
}

const standing = (transitions: readonly string[], parts?: Parts): string => [...run(transitions, parts).standings.values()].join();
const first = (conditions: string, actions: string): string => `State = 0 /\\ ${conditions} =|> State' := 1 /\\ ${actions}`;
const second = (conditions: string, actions: string): string => `State = 1 /\\ ${conditions} =|> State' := 2 /\\ ${actions}`;
const round = (actions: string): string => `State = 0 /\\ in(R', Rounds) =|> Rounds' := delete(R', Rounds) /\\ ${actions}`;

describe('the intruder', () => {
  it.each([
    ['{s}_K', '', 'reached'],
    ['{s}_K.K', '', 'violated'],
    ['{s}_pk', 'pk', 'reached'],
    ['{s}_inv(pk)', 'pk', 'violated'],
    ['{s}_h(A)', '', 'reached'],
    ['{s}_h(A)', 'h', 'violated'],
    ['h(s)', 'h', 'reached'],
  ])('gets %s, and knows "%s": the goal is %s', (message, knows, expected) => {
    expect(standing([first('Rcv(start)', `Snd(${message})`)], { knows })).toBe(expected);
  });

  it('invents keys, and values that differ', () => {
    expect(standing([first("Rcv(Key'.N'.M') /\\ not(Key' = ki) /\\ not(N' = M')", "Snd({s}_Key')")])).toBe('violated');
  });

  it('invents no member of an enumeration, but can pass on a fresh one', () => {
    expect(standing([first("Rcv(Mode')", 'Snd(s)')])).toBe('reached');
    expect(standing([first('Rcv(start)', "Mode' := new() /\\ Snd(Mode')"), second("Rcv(Mode')", 'Snd(s)')])).toBe('violated');
  });

  it('reads what is added to a set that he has', () => {
    const adding = [first('Rcv(start)', "Shared' := cons(s, Shared)")];
    expect([standing(adding), standing(adding, { knows: 'Pool' })]).toEqual(['reached', 'violated']);
  });

  it('need not know a value that cancels', () => {
    expect(standing([first("Rcv(xor(xor(A, N'), N'))", "Snd(N')")])).toBe('violated');
  });
});

describe('a transition', () => {
  it.each([
    ['1 <= 2', true],
    ['2 <= 1', false],
    ['not(iknows(s))', true],
    ['not(iknows(A.ki))', false],
    ["not(in(N', Shared))", true],
    ["not(in(R', Rounds))", false],
    ['Rcv(Keys(b))', true],
    ['Rcv(Keys(A))', false],
    ['Rcv(Keys(i))', false],
  ])('with the condition %s fires: %s', (condition, fires) => {
    expect(run([first(condition, 'Snd(s)')], { init: 'Keys := {a.k, b.k, b.ki}' }).fired.has('only.1')).toBe(fires);
  });

  it('makes a new set in each round', () => {
    const stale = first("in(M', Own) /\\ not(M' = N)", 'Snd(s)');
    const init = 'N := t /\\ Own := {}';
    expect(standing([round("N' := new() /\\ Own' := {N'}"), stale], { init })).toBe('reached');
    expect(standing([round("N' := new() /\\ Own' := cons(N', Own)"), stale], { init })).toBe('violated');
  });

  it('stops its role by storing a value of another type', () => {
    const { standings, oddities } = run([first('Rcv(start)', "Key' := h(A)"), second('Rcv(start)', 'Snd(s)')]);
    expect([standings.get('secrecy_of_id'), [...oddities]]).toEqual(['reached', ['ill-typed value']]);
  });
});

describe('a goal', () => {
  const signed = [first('Rcv({t}_K)', 'request(A, b, id, t)')];
  const parts = { goal: 'authentication_on id', knows: '{t}_k', init: 'witness(b, A, id, t)' };

  it('of authentication needs a witness, and one request for it', () => {
    expect(standing(signed, parts)).toBe('reached');
    expect(standing(signed, { ...parts, init: '' })).toBe('violated');
    expect(standing(signed, { ...parts, copies: 2 })).toBe('violated');
  });

  it('is not reached by an event with the intruder as partner', () => {
    expect(standing([first('Rcv(start)', 'request(A, i, id, t)')], parts)).toBe('unreached');
  });

  it.each([
    ['[] ~ got(A, N)', 'violated'],
    ['[] ~ got(b, N)', 'reached'],
    ['[] (got(b, N) => ~ iknows(N))', 'unreached'],
    ['[] (got(A, N) => made(A, N))', 'violated'],
    ['[] (got(A, N) => <-> made(A, N))', 'reached'],
  ])('%s is %s', (goal, expected) => {
    const transitions = [first('Rcv(start)', "N' := new() /\\ made(A, N')"), second('made(A, N)', 'got(A, N)')];
    expect(standing(transitions, { goal })).toBe(expected);
  });
});

it.each([
  [first("Rcv(N')", 'Snd(A)'), undefined],
  [first("Rcv(Any')", 'Snd(A)'), 'message variable'],
  ["Rcv(start) =|> N' := new()", 'rounds'],
  ["Rcv(N') =|> Snd({N'}_K)", 'invented values'],
])('says whether the search of %s was exact', (transition, inexactness) => {
  expect(run([transition]).inexactness).toBe(inexactness);
});
