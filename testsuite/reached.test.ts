// What OFMC and CL-AtSe must agree on besides attacks: what can fire, and which goals have something to check.
import { describe, expect, it } from '@jest/globals';
import { printIf } from '@avispa/if';
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { search as clAtse } from '../apps/cl-atse/src/search';
import { search as ofmc } from '../apps/ofmc/src/search';
import { analyse } from '../libs/backend/src/analyse';
import type { Analysis } from '../libs/backend/src/backend';
import { Supervisor } from '../libs/backend/src/supervisor';

const theory = { typed: true, roots: false };

const SEARCHES: [string, Analysis['search']][] = [
  ['OFMC', (problem, context) => ofmc(problem, { theory }, context)],
  ['CL-AtSe', (problem, context) => clAtse(problem, { theory, loopBound: 3, simplify: true, optimise: true, shortest: false }, context)],
];

/** Each role is a chain of transitions, written without their control states. */
function model(roles: string[][], goal = 'secrecy_of sec', partners = ['b']): string {
  const transition = (text: string, state: number): string => `${state + 1}. State = ${state} /\\ ${text} /\\ State' := ${state + 1}`;
  const role = (transitions: string[], index: number): string => `
    role r${index}(A, B: agent, Id: protocol_id, Snd, Rcv: channel(dy)) played_by A def=
      local State: nat, N, X: text, P: agent, Colour: {red, green}
      init State := 0
      transition ${transitions.map(transition).join('\n')}
    end role`;
  const instances = partners.flatMap((partner) => roles.map((_, index) => `r${index}(a, ${partner}, sec, S, R)`));
  return `${roles.map(role).join('')}
    role environment() def=
      local S, R: channel(dy)
      const a, b: agent, k: symmetric_key, s, c, p, q, red, green: text, sec: protocol_id
      intruder_knowledge = {a, b, c}
      composition ${instances.join(' /\\ ')}
    end role
    goal ${goal} end goal
    environment()`;
}

const LEAK = 'Snd(s) /\\ secret(s, sec, {A})';
const SEAL = "N' := new() /\\ Snd({N'}_k)";

describe.each(SEARCHES)('%s', (_, search) => {
  function resultOfIf(text: string, reachOnly = false) {
    const { result } = analyse(sourceText('m.if', text), { theory, search }, new Supervisor({}, performance.now()), { wantsFiredRules: true, reachOnly });
    return { summary: result.summary, exercised: result.goals[0].exercised, dead: result.deadTransitions.map(({ origin, step }) => origin?.label ?? step) };
  }
  const resultOf = (hlpsl: string, reachOnly = false) => resultOfIf(printIf(translateSource(sourceText('m.hlpsl', hlpsl)).translation!.file), reachOnly);

  describe('calls a goal exercised', () => {
    const made = `Rcv(start) =|> ${SEAL} /\\ made(A, N')`;
    const forced = 'Rcv(N) =|> forced(N)';

    it.each<[string, boolean, string]>([
      ['whose id is a parameter', true, model([[`Rcv(start) =|> ${SEAL} /\\ secret(N', Id, {A, B})`]])],
      ['that names the agent who makes the event', true, model([[made]], '[] (made(a, N) => ~ iknows(N))')],
      ['that names another agent', false, model([[made]], '[] (made(b, N) => ~ iknows(N))')],
      ['that compares with another agent', false, model([[made]], '[] (made(A, N) /\\ A = b => ~ iknows(N))')],
      ['that forbids an event which never happens', true, model([[made, forced]], '[] ~ forced(N)')],
      ['that forbids an event after another', true, model([[made, forced]], '[] (made(A, N) => ~ forced(N))')],
      ['that forbids two events, of which neither happens', false, model([["Rcv({N'}_k) =|> made(A, N')", forced]], '[] (made(A, N) => ~ forced(N))')],
      ['that forbids an event after one that never happens', false, model([[made, forced]], '[] (forced(N) => ~ made(A, N))')],
      ['that forbids two events together, of which one happens', true, model([[made, forced]], '[] ~ (forced(N) /\\ made(A, N))')],
      ['that forbids an event after that of one agent', true, model([[made, forced]], '[] (made(A, N) /\\ A = a => ~ forced(N))')],
      ['that forbids an event after that of another', false, model([[made, forced]], '[] (made(A, N) /\\ A = b => ~ forced(N))')],
      ['that forbids an event unless excused', true, model([[made, forced]], '[] (made(A, N) /\\ ~ made(b, N) => ~ forced(N))')],
      ['whose secret is always shared with the intruder', false, model([[`Rcv(start) =|> ${SEAL} /\\ secret(N', sec, {A, B})`]], undefined, ['i'])],
      ['whose secret is sometimes kept from him', true, model([[`Rcv(start) =|> ${SEAL} /\\ secret(N', sec, {A, B})`]], undefined, ['i', 'b'])],
      ['whose partner he may choose', true, model([[`Rcv(P') =|> ${SEAL} /\\ secret(N', sec, {A, P'})`]])],
      ['whose request is reached only with him as partner', false, model([["Rcv(X') /\\ B = i =|> request(A, B, sec, X')"]], 'authentication_on sec', ['b', 'i'])],
    ])('%s: %s', (_name, exercised, hlpsl) => {
      expect(resultOf(hlpsl)).toMatchObject({ summary: 'SAFE', exercised });
      expect(resultOf(hlpsl, true)).toMatchObject({ exercised });
    });

    it.each([['agent', true], ['text', false]])('whose event has an argument of the type %s, where it asks for an agent: %s', (type, exercised) => {
      expect(resultOfIf(`section types: A: agent X, n: ${type}
        section inits: initial_state init := holds(n)
        section rules: step claim () := holds(X) => claimed(X)
        section attack_states: attack_state goal () := claimed(A).iknows(A)`)).toEqual({ summary: 'SAFE', exercised, dead: [] });
    });
  });

  describe('decides a guard on what the intruder lacks', () => {
    const safe = (...dead: string[]) => ({ summary: 'SAFE', dead });
    const unsafe = { summary: 'UNSAFE' };

    it.each<[string, object, string[][]]>([
      ['that he has from the start', { ...safe('1'), exercised: false }, [[`Rcv(start) /\\ not(iknows(c)) =|> ${LEAK}`]]],
      ['that the role has sent', safe('2'), [['Rcv(start) =|> Snd(p)', `Rcv(start) /\\ not(iknows(p.c)) =|> ${LEAK}`]]],
      ['that the step itself sends', unsafe, [[`Rcv(start) /\\ not(iknows(s)) =|> ${LEAK}`]]],
      ['that he hears with the message that the step needs', safe('1'), [[`Rcv(q) /\\ not(iknows(p)) =|> ${LEAK}`], ['Rcv(start) =|> Snd(p.q)']]],
      ['that he need only hear later', unsafe, [['Rcv(start) =|> Snd(p.q)'], ['Rcv(start) /\\ not(iknows(p)) =|> Snd(c)', `Rcv(q) =|> ${LEAK}`]]],
      ['that he has supplied', safe('1'), [[`Rcv(X') /\\ not(iknows(X')) =|> ${LEAK}`]]],
      ['that a later step fixes', safe('3'), [['Rcv(start) =|> Snd({c}_k)', "Rcv(X') /\\ not(iknows({X'}_k)) =|> Snd(c)", `Rcv(start) /\\ X = c =|> ${LEAK}`]]],
      ['if two guards can be met in one order', unsafe, [['Rcv(start) /\\ not(iknows(c.k)) =|> Snd(p)', `Rcv(q) =|> ${LEAK}`], ['Rcv(start) /\\ not(iknows(p)) =|> Snd(q)']]],
      ['if two guards exclude each other', safe('2'), [['Rcv(start) /\\ not(iknows(q)) =|> Snd(p)', `Rcv(q) =|> ${LEAK}`], ['Rcv(start) /\\ not(iknows(p)) =|> Snd(q)']]],
    ])('%s', (_name, expected, roles) => {
      expect(resultOf(model(roles))).toMatchObject(expected);
    });
  });

  it('lets a role guess a fresh value of an enumeration type once it is made', () => {
    const guesser = ["Rcv(xor(Colour', Colour')) =|> Snd(p)", `Rcv({Colour}_k) =|> ${LEAK}`];
    const roles = [guesser, ["Rcv(start) =|> Colour' := new() /\\ Snd({Colour'}_k)"]];
    expect([roles, roles.toReversed()].map((order) => resultOf(model(order)).summary)).toEqual(['UNSAFE', 'UNSAFE']);
  });

  it.each([
    ['in the clear', "Colour'", "Colour'", 'UNSAFE'],
    ['under a key', "{Colour'}_k", "{Colour'}_k", 'UNSAFE'],
    ['only if it can be had', "{Colour'}_k", "Colour'", 'SAFE'],
  ])('lets a role receive a fresh value of an enumeration type %s', (_name, sent, expected, summary) => {
    const roles = [[`Rcv(${expected}) =|> ${LEAK}`], [`Rcv(start) =|> Colour' := new() /\\ Snd(${sent})`]];
    expect([roles, roles.toReversed()].map((order) => resultOf(model(order)).summary)).toEqual([summary, summary]);
  });
});
