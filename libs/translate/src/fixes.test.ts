import { sourceText } from '@avispa/source';
import { expect, test } from '@jest/globals';
import { diagnosticsOf, sampleModel, type Parts } from './testing/sample-model';
import { translateSource } from './translate-source';

const once = (conditions: string, actions: string, locals = 'X, Y: text'): Parts =>
  ({ locals: `S: nat, ${locals}`, init: 'init S := 0', transitions: `1. S = 0 & ${conditions} =|> S' := 1 & ${actions}` });
const withGoal = (goal: string, actions: string): Parts => ({ ...once('Rcv(a)', actions), goals: `goal ${goal} end goal` });

/** In each model, `[wrong|right]` marks what the fix changes. */
const CASES: [code: string, parts: Parts][] = [
  ['stale-value', once("Rcv(X')", "Snd([X|X'].h([X|X']))")],
  ['stale-value', once('Rcv(a)', "X' := new() & Snd([X|X'])")],
  ['unset-variable', once("Rcv({[X|X']}_k)", "Snd([X|X'])")],
  ['implicit-fresh', once('Rcv(a)', "Snd([B'|B].h([B'|B]))")],
  ['cyclic-assignment', { locals: 'M: message', transitions: "1. Rcv(a) =|> M' := [M'|M].t" }],
  ['misplaced-prime', once('Rcv(a)', "[X|X'] := t")],
  ['channel-arguments', once('Rcv(a)', 'Snd((a.b)[ , |.]t[,|.]u)')],
  ['unknown-type', { locals: 'X: text, K: [symetric_key|symmetric_key]' }],
  ['undeclared-variable', once("Rcv([Nonec'|Nonce'])", "Snd([Nonec'|Nonce'])", 'Nonce: text')],
  ['undeclared-constant', once('Rcv([strat|start])', 'Snd(a)')],
  ['unknown-role', { composition: '[wroker|worker](a,b,C,C)' }],
  ['misspelt-event', once('Rcv(a)', '[snd|Snd](a)')],
  ['wrong-request-kind', withGoal('weak_authentication_on id', 'witness(B,A,id,t) & [request|wrequest](A,B,id,t)')],
  ['wrong-request-kind', withGoal('authentication_on id', 'witness(B,A,id,t) & [wrequest|request](A,B,id,t)')],
  ['swapped-agents', withGoal('authentication_on id', 'witness(B,A,id,t) & request([B,A|A,B],id,t)')],
  ['swapped-agents', withGoal('authentication_on id', 'request(b,a,id,t) & witness([B,A|A,B],id,t)')],
  ['secret-without-set', withGoal('secrecy_of id', 'secret(t,id,[A.B|{A,B}])')],
  ['secret-without-set', withGoal('secrecy_of id', 'secret(t,id,{[A.B|A,B]})')],
  ['undeclared-variable', withGoal('secrecy_of id', '[Secret|secret](t,id,{A})')],
  ['event-without-goal', { ...withGoal('authentication_on auth', 'witness(B,A,[atuh|auth],t) & request(A,B,auth,t)'), constants: ', auth, atuh: protocol_id' }],
  ['event-without-goal', { ...withGoal('secrecy_of sec_t', 'secret(t,[sec_tt|sec_t],{A})'), constants: ', sec_t, sec_tt: protocol_id' }],
];

test.each(CASES)('the fix for %s gives the model that was meant, which draws nothing', (code, parts) => {
  const [faulty, meant] = ['$1', '$2'].map((choice) => sampleModel(parts).replace(/\[([^[\]|]+)\|([^[\]]+)\]/g, choice));
  const { fix = [] } = translateSource(sourceText('', faulty)).diagnostics.find((found) => found.code === code)!;
  const repaired = fix.toSorted((a, b) => b.span.start - a.span.start)
    .reduce((text, { span, replacement }) => text.slice(0, span.start) + replacement + text.slice(span.end), faulty);
  expect(repaired).toBe(meant);
  expect(translateSource(sourceText('', repaired)).diagnostics).toEqual([]);
});

test.each([
  ['a key that is never set, since a prime would accept any key', once('Rcv({t}_K)', 'Snd(a)', 'K: symmetric_key')],
  ['a counter with no first value, since a prime would define it by itself', once('Rcv(a)', "M' := h(M)", 'M: message')],
  ['a new value that has no old one', once('Rcv(a)', "Snd(X')")],
  ['a name that differs from a declared one by its number', { ...once('Rcv(a)', 'Snd(tag_2)'), constants: ', tag_1: text' }],
])('no edit is offered for %s', (_case, parts) => {
  expect(diagnosticsOf(parts).map(({ fix }) => fix)).toEqual([undefined]);
});
