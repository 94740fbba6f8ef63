import { printIfType } from '@avispa/if';
import { expect, test } from '@jest/globals';
import { ifOf, initialFactsOf, type Parts } from '../testing/sample-model';

const BARE = { locals: 'X: text' };
const PAIR = 'role both(A, B: agent) def= local C: channel(dy) composition worker(A,B,C,C) & worker(B,A,C,C) end role';
const states = (parts: Parts): string[] => initialFactsOf({ ...BARE, ...parts }).filter((fact) => fact.startsWith('state_'));
const numbers = (parts: Parts): number[] => states(parts).map((fact) => Number(fact.match(/(\d+)\)$/)?.[1]));
const typeIn = (parts: Parts, name: string): string[] =>
  (ifOf(parts).types ?? []).filter(({ names }) => names.includes(name)).map(({ type }) => printIfType(type));

test('the intruder knows himself and what he is given, and start only if the model mentions it', () => {
  expect(initialFactsOf(BARE)).toEqual(['iknows(a)', 'iknows(i)', 'state_worker(a,b,dummy_nonce,2)']);
  expect(initialFactsOf({ transitions: '1. Rcv(start) =|> Snd(a)' })[0]).toBe('iknows(start)');
});

test('the player comes first in a state', () => {
  const roles = 'role second(A, B: agent) played_by B def= transition end role';
  expect(states({ roles, composition: 'second(a,b)' })).toEqual(['state_second(b,a,2)']);
});

test('every call takes a number, also one that the intruder plays', () => {
  expect(numbers({ roles: PAIR, composition: 'both(a,b) & both(a,i) & both(i,b)' })).toEqual([3, 4, 6, 10]);
});

test('an indexed composition runs through its set in order', () => {
  expect(numbers({ roles: PAIR, environment: ', A, B: agent', composition: '&_{in(A.B,{a.b,b.a,a.i})} both(A,B)' })).toEqual([3, 4, 6, 7, 9]);
});

test('a role that only the intruder plays has no rules, but its initial facts count', () => {
  const parts = { init: 'init ready(A) intruder_knowledge = {h(B)}', composition: 'worker(i,b,C,C)' };
  expect(ifOf(parts).rules).toEqual([]);
  expect(initialFactsOf(parts)).toEqual(['iknows(a)', 'iknows(apply(h,b))', 'iknows(i)', 'ready(i)']);
});

test('the order of initialisations does not matter', () => {
  expect(states({ locals: 'X, Y: text', init: 'init X := Y & Y = t' })).toEqual(['state_worker(a,b,t,t,2)']);
});

test('a map passes on the set that it holds, and sets that no role has are left out', () => {
  const facts = initialFactsOf({
    ...BARE,
    parameters: ', L: text set',
    environment: ', Map: agent -> text set init Map := {a.{t}, b.{u}}',
    composition: 'worker(a,b,Map(b),C,C) & worker(b,a,Map(b),C,C)',
  });
  expect(facts.slice(2)).toEqual(['state_worker(a,b,set_2,dummy_nonce,2)', 'state_worker(b,a,set_2,dummy_nonce,3)', 'contains(u,set_2)']);
});

test.each([
  ['agent.nat', 'pair(agent,nat)', 'pair(dummy_agent,dummy_nat)'],
  ['{text}_public_key', 'crypt(public_key,text)', 'crypt(dummy_pk,dummy_nonce)'],
  ['{bool}_inv(public_key)', 'crypt(inv(public_key),bool)', 'crypt(inv(dummy_pk),dummy_bool)'],
  ['{text}_message', 'scrypt(message,text)', 'scrypt(dummy_msg,dummy_nonce)'],
  ['hash(protocol_id)', 'apply(hash_func,protocol_id)', 'apply(dummy_hash_func,dummy_pid)'],
  ['agent.text set', 'set(pair(agent,text))', 'dummy_set'],
  ['{red,2}', '{red,2}', 'dummy_msg'],
  ['function', 'hash_func', 'dummy_hash_func'],
  ['hash', 'hash_func', 'dummy_hash_func'],
])('a variable of type %s has the IF type %s and starts as %s', (type, ifType, value) => {
  expect(typeIn({ locals: `X: ${type}` }, 'X')).toEqual([ifType]);
  expect(states({ locals: `X: ${type}` })).toEqual([`state_worker(a,b,${value},2)`]);
});

test('an undeclared constant has the type of the parameter that it is passed to, and otherwise none', () => {
  const parts = { composition: 'worker(a,carol,C,C)', transitions: '1. Rcv(a) =|> Snd(hello)' };
  expect([typeIn(parts, 'carol'), typeIn(parts, 'hello')]).toEqual([['agent'], []]);
});

test('a variable that two roles type differently keeps both types', () => {
  const roles = "role other(A: agent, Rcv: channel(dy)) played_by A def= local X: message transition 1. Rcv(X') =|> done(X') end role";
  const parts = { roles, composition: 'worker(a,b,C,C) & other(b,C)' };
  expect([typeIn(parts, 'X'), typeIn(parts, 'X_2')]).toEqual([['text'], ['message']]);
});

test('sequential composition and ota channels are recorded as approximations', () => {
  expect(ifOf({}).approximations).toEqual([]);
  expect(ifOf({ composition: 'worker(a,b,C,C); worker(b,a,C,C)', environment: ', Air: channel(ota)' }).approximations).toEqual([
    expect.stringContaining('Sequential'),
    expect.stringContaining('ota'),
  ]);
});
