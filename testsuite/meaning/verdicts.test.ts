// What HLPSL's sets, maps, loops and events mean, from the text of a model to the verdict of every search.
// Each attack is replayed, and TA4SP must not prove what has one.
import { Referee, type SearchContext } from '@avispa/backend';
import { printIf, readProblem, type Problem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { checkSecrecy } from '../../apps/ta4spv2/src/secrecy';
import { ifOf, type Parts } from '../../libs/translate/src/testing/sample-model';
import { ENGINES } from '../differential/engines';
import { loadSolver } from '../differential/satmc-engine';

const THEORY: Theory = { typed: true, roots: false };

const SEARCHES = ENGINES.filter(({ name }) => name !== 'cl-atse-short');

beforeAll(loadSolver);

function contextOf(referee: Referee): SearchContext {
  const progress = { states: 0, reachable: 0, depth: 0, firedRules: new Set<string>() };
  return { progress, wantsFiredRules: false, checkpoint: () => undefined, confirm: (trace) => referee.confirm(trace) };
}

function verdictsOf(problem: Problem): Record<string, string> {
  return Object.fromEntries(SEARCHES.map((engine) => {
    const referee = new Referee(problem, THEORY);
    const ending = referee.judge(engine.search(problem, THEORY, {}, contextOf(referee)));
    const isOpen = ending.kind !== 'exhausted' || ending.gaps.length > 0 || referee.refusal !== undefined;
    return [engine.name, ending.kind === 'attack' ? 'UNSAFE' : isOpen ? 'INCONCLUSIVE' : 'SAFE'];
  }));
}

function isProved(problem: Problem): boolean {
  const { findings } = checkSecrecy(problem, { level: 0, twoAgents: false, coarser: false }, contextOf(new Referee(problem, THEORY)));
  return findings.size > 0 && [...findings.values()].every((finding) => finding !== 'unknown');
}

type Case = [title: string, verdict: 'SAFE' | 'UNSAFE', parts: Parts];

function check(cases: readonly Case[]): void {
  test.each(cases)('%s: %s', (_title, verdict, parts) => {
    const problem = readProblem(printIf(ifOf(parts))).result!;
    expect(verdictsOf(problem)).toEqual(Object.fromEntries(SEARCHES.map(({ name }) => [name, verdict])));
    if (verdict === 'UNSAFE') expect(isProved(problem)).toBe(false);
  });
}

/** A role that takes these steps in turn, each written `conditions => actions`. The constant t is secret from the start. */
function role(locals: string, init: string, steps: readonly string[], more: Parts = {}): Parts {
  return {
    locals: `S: nat, ${locals}`,
    init: `init S := 0 & secret(t,id,{A}) ${init && `& ${init}`}`,
    transitions: steps.map((step, n) => `${n + 1}. S = ${n} & ${step.replace('=>', `=|> S' := ${n + 1} &`)}`).join('\n'),
    goals: 'goal secrecy_of id end goal',
    ...more,
  };
}

const knowing = (known: string, call = 'worker(a,b,C,C)'): Parts =>
  ({ roles: `role informer() def= intruder_knowledge = {${known}} composition end role`, composition: `${call} & informer()` });

describe('the arguments of events', () => {
  const leaking = (holders: string, more?: Parts): Parts =>
    role('P: agent, M: message, G: agent set', 'G := {A} & M := b', [`Rcv(P') => secret(u,id,${holders}) & Snd(u)`], more);
  const withIntruder = { composition: 'worker(a,i,C,C)' };
  const accepting = (events: string, goal = 'authentication_on id'): Parts =>
    role('X: text, M: message', '', [`Rcv(X'.M') => ${events}`], { goals: `goal ${goal} end goal` });

  check([
    ['one agent holds a secret', 'UNSAFE', leaking('A')],
    ['a concatenation holds it', 'UNSAFE', leaking('A.B')],
    ['a key holds it', 'UNSAFE', leaking('k')],
    ['a message variable holds it', 'UNSAFE', leaking('M')],
    ['a received name holds it', 'UNSAFE', leaking("P'")],
    ['a set variable holds it', 'UNSAFE', leaking('G')],
    ['the one holder is the intruder', 'SAFE', leaking('B', withIntruder)],
    ['the concatenation names the intruder', 'SAFE', leaking('A.B', withIntruder)],
    ['the intruder is added to the set variable', 'SAFE', leaking('cons(B,G)', withIntruder)],
    ['the partner of a request is a key', 'UNSAFE', accepting("request(A,k,id,X')")],
    ['the verifier is a pair', 'UNSAFE', accepting("request(A.u,B,id,X')")],
    ['the partner of a wrequest is a hash', 'UNSAFE', accepting("wrequest(A,h(B),id,X')", 'weak_authentication_on id')],
    ['a text names the partner in both events', 'SAFE', accepting("witness(u,A,id,X') & request(A,u,id,X')")],
    ['such a request is replayed', 'UNSAFE', { ...accepting("witness(u,A,id,X') & request(A,u,id,X')"), composition: 'worker(a,b,C,C) & worker(a,b,C,C)' }],
    ['a formula has a text for a hash', 'UNSAFE', accepting("alarm(h(X'))", '[] ~alarm(X)')],
    ['a formula has a text for a field', 'UNSAFE', accepting('alarm(A.k)', '[] ~alarm(A.X)')],
    ['a conclusion has an agent for a key', 'SAFE', accepting("got(X') & made(k,X')", '[] (got(X) => <-> made(B,X))')],
  ]);
});

describe('sets that reach the intruder', () => {
  const SETS = 'X: text, L: text set, Outer: text set set';
  const keeper = (init: string, ...steps: string[]): Parts => role(SETS, init, steps);
  const given = (...steps: string[]): Parts => role('X: text', '', steps, {
    parameters: ', L: text set',
    roles: 'role lobby(C: channel(dy)) def= local L: text set init L := {} intruder_knowledge = {L} composition worker(a,b,L,C,C) end role',
    composition: 'lobby(C)',
  });

  check([
    ['it is sent in a pair', 'UNSAFE', keeper('L := {t}', 'Rcv(a) => Snd(a.L)')],
    ['it is written out in a message', 'UNSAFE', keeper('', 'Rcv(a) => Snd({t.u})')],
    ['it is sent under a key', 'SAFE', keeper('L := {t}', 'Rcv(a) => Snd({L}_k)')],
    ['the key follows', 'UNSAFE', keeper('L := {t}', 'Rcv(a) => Snd({L}_k)', 'Rcv(a) => Snd(k)')],
    ['it is hashed', 'SAFE', keeper('L := {t}', 'Rcv(a) => Snd(h.h(L))')],
    ['it lies in a set that is sent', 'UNSAFE', keeper('Outer := {{u},{t}}', 'Rcv(a) => Snd(Outer)')],
    ['another set is sent', 'SAFE', keeper('L := {t} & Outer := {{u}}', 'Rcv(a) => Snd(Outer)')],
    ['a member is added later', 'UNSAFE', keeper('L := {}', 'Rcv(a) => Snd(L)', "Rcv(a) => L' := cons(t,L)")],
    ['a member is deleted before', 'SAFE', keeper('L := {t,u}', "Rcv(a) => L' := delete(t,L)", 'Rcv(a) => Snd(L)')],
    ['another member is deleted before', 'UNSAFE', keeper('L := {t,u}', "Rcv(a) => L' := delete(u,L)", 'Rcv(a) => Snd(L)')],
    ['a member is deleted afterwards', 'UNSAFE', keeper('L := {t}', 'Rcv(a) => Snd(L)', "Rcv(a) => L' := delete(t,L)")],
    ['he has it from the start', 'UNSAFE', given("Rcv(a) => L' := cons(t,L)", "Rcv(a) => L' := delete(t,L)")],
    ['he made it up', 'UNSAFE', keeper('', "Rcv(L') => L' := cons(t,L')")],
    ['he has a map', 'UNSAFE', role('X: text', '', ['Rcv(a) => Snd(a)'], knowing('{a.u, b.t}'))],
  ]);
});

describe('deletions', () => {
  const undoing = (deleted: string): Parts => role('X: text, M: message, L: message set', 'L := {}', [
    `Rcv(a) => X' := new() & L' := delete(${deleted}, cons(h(B.X'),L))`, "in(M',L) => Snd(t)"]);

  check([
    ['a fresh member is added, and deleted under another name', 'SAFE', undoing("h(b.X')")],
    ['another member with that fresh value is deleted', 'UNSAFE', undoing("h(a.X')")],
    ['a member is both there and not', 'SAFE', role('L: text set', 'L := {}', ["in(u,L) & not(in(u,L)) => L' := delete(u,L) & Snd(t)"])],
  ]);
});

describe('sets that are written out in a loop', () => {
  /** Each round takes a ticket, of which there are two. */
  const looping = (transitions: string): Parts => ({
    ...role('R: nat, X, Y: text, P: agent, L, Old: text set, Tickets: nat set', 'L := {} & Old := {} & X := u & Tickets := {1,2}', []),
    transitions: transitions.replaceAll('ROUND =|>', "in(R',Tickets) =|> Tickets' := delete(R',Tickets) &"),
  });

  check([
    ['each round has holders of its own', 'UNSAFE', looping(`
      1. S = 0 & Rcv(P') & ROUND =|> S' := 1 & X' := new() & secret(X',id,{P'})
      2. S = 1 & P = i & Rcv(a) =|> S' := 0 & met(i)
      3. S = 1 & met(i) & Rcv(a) =|> S' := 2 & Snd(X)`)],
    ['a set is emptied twice, in a cycle of transitions', 'UNSAFE', looping(`
      1. S = 0 & Rcv(a) & ROUND =|> S' := 1 & L' := {}
      2. S = 1 & Rcv(a) & not(met(a)) =|> S' := 0 & L' := cons(u,L) & met(a)
      3. S = 1 & met(a) & not(in(u,L)) =|> S' := 2 & Snd(t)`)],
    ['an old member is gone', 'SAFE', looping(`
      1. S = 0 & Rcv(a) & ROUND =|> X' := new() & L' := {X'} & Snd(X)
      2. S = 0 & Rcv(Y') & in(Y',L) =|> S' := 1 & Snd(t)`)],
    ["the last round's set stays apart from this round's", 'UNSAFE', looping(`
      1. S = 0 & Rcv(a) & ROUND =|> X' := new() & L' := {X'} & Old' := L
      2. S = 0 & in(Y',Old) & not(in(Y',L)) =|> S' := 1 & Snd(t)`)],
  ]);
});

describe('maps', () => {
  const MAPS = 'P: agent, K: symmetric_key, F, G: agent -> symmetric_key';
  const WITH_KI: Parts = { ...knowing('ki'), constants: ', ki: symmetric_key' };
  const twoKeys = (type: string, entries: string, keys = "A,P'"): Parts =>
    role(`P: agent, F: ${type}`, `F := {${entries}}`, [`Rcv(P') => Snd({t}_F(${keys}))`], WITH_KI);
  const passed = (composition: string): Parts => role('X: text', '', ['Rcv(a) => Snd({t}_F(B))'], {
    ...knowing('ki', composition),
    parameters: ', F: agent -> symmetric_key',
    constants: ', ki: symmetric_key, f: agent -> symmetric_key',
  });

  check([
    ['it is assigned', 'UNSAFE', role(MAPS, '', ["Rcv(K') => F' := {B.K'}", 'Rcv(a) => Snd({t}_F(B))'])],
    ['it is assigned, and read at once', 'UNSAFE', role(MAPS, '', ["Rcv(K') => F' := {A.k,B.K'} & Snd({t}_F'(B))"])],
    ['the other entry is read', 'SAFE', role(MAPS, '', ["Rcv(K') => F' := {A.k,B.K'} & Snd({t}_F'(A))"])],
    ['it is extended, and read at once', 'UNSAFE', role(MAPS, 'F := {A.k}', ["Rcv(P'.K') => F' := cons(P'.K',F) & Snd({t}_F'(i))"])],
    ['an entry is replaced, and read at once', 'SAFE', role(MAPS, 'F := {}', [
      "Rcv(K') => F' := cons(B.K',F)", "Rcv(a) => F' := cons(B.k,delete(B.K,F)) & Snd({t}_F'(B))"])],
    ['it is extended without having been set', 'UNSAFE', role(MAPS, '', ["Rcv(K') => F' := cons(B.K',F)", 'Rcv(a) => Snd({t}_F(B))'])],
    ['it is then sent', 'UNSAFE', role(MAPS, '', ["Rcv(a) => F' := cons(B.k,F) & Snd(F'.{t}_k)"])],
    ['it is copied', 'UNSAFE', role(MAPS, '', ["Rcv(K') => F' := {B.K'}", "Rcv(a) => G' := F", 'Rcv(a) => Snd({t}_G(B))'])],
    ['it is received', 'UNSAFE', role(MAPS, '', ["Rcv(K') => F' := {B.K'} & Snd({F'}_k)", "Rcv({G'}_k) => Snd({t}_G'(B))"])],
    ['one instance has a map, and another a function', 'UNSAFE', passed('worker(a,b,f,C,C) & worker(a,b,{b.ki},C,C)')],
    ['that map has a good key', 'SAFE', passed('worker(a,b,f,C,C) & worker(a,b,{b.k,a.ki},C,C)')],
    ['the function is known', 'UNSAFE', { ...passed(''), ...knowing('f,b', 'worker(a,b,f,C,C) & worker(a,b,{b.k},C,C)') }],
    ['two keys are a pair', 'UNSAFE', twoKeys('agent.agent -> symmetric_key', '(a.b).k, (a.i).ki')],
    ['two keys are fields', 'UNSAFE', twoKeys('agent.agent -> symmetric_key', 'a.b.k, a.i.ki')],
    ['two keys are given as one', 'UNSAFE', twoKeys('agent.agent -> symmetric_key', '(a.b).k, a.i.ki', "A.P'")],
    ['two keys lead through an inner map', 'UNSAFE', twoKeys('agent -> agent -> symmetric_key', 'a.{b.k, i.ki}')],
    ['two keys are held by one variable', 'UNSAFE', role('P: agent.agent, F: agent.agent -> symmetric_key', 'F := {a.b.k, a.i.ki}', [
      "Rcv(P') => Snd({t}_F(P'))"], WITH_KI)],
    ['two keys lead through a set of pairs', 'UNSAFE', twoKeys('agent -> (agent.symmetric_key) set', 'a.{b.k, i.ki}')],
    ['two keys begin a triple', 'UNSAFE', twoKeys('(agent.agent.symmetric_key) set', 'a.b.k, a.i.ki')],
    ['two keys lead to a map for a third', 'UNSAFE', twoKeys('agent.agent -> agent -> symmetric_key', '(a.i).{b.ki}', "A,P',B")],
    ['they are given as one', 'UNSAFE', twoKeys('agent.agent -> agent -> symmetric_key', '(a.i).{b.ki}', "A.P',B")],
    ['one key leads to a map for two', 'UNSAFE', twoKeys('agent -> agent.agent -> symmetric_key', 'a.{(i.b).ki}', "A,P',B")],
    ['the third key finds a good one', 'SAFE', twoKeys('agent.agent -> agent -> symmetric_key', '(a.i).{a.ki, b.k}', "A,P',B")],
    ['three keys are looked up at the start', 'UNSAFE', role(
      'K: symmetric_key, F: agent.agent -> agent -> symmetric_key', 'F := {(a.i).{b.ki}} & K := F(a,i,b)', ['Rcv(a) => Snd({t}_K)'], WITH_KI)],
    ['its name is fresh, and is sent before it is filled', 'UNSAFE', role(MAPS, '', [
      "Rcv(a) => F' := new() & Snd(F'.{t}_k)", "Rcv(a) => F' := cons(B.k,F)"])],
    ['two keys are in the other order', 'SAFE', twoKeys('agent.agent -> symmetric_key', '(a.i).k, (i.a).ki')],
    ['a set of pairs is applied', 'UNSAFE', role('K: symmetric_key, L: (agent.symmetric_key) set', 'L := {}', [
      "Rcv(K') => L' := cons(B.K',L)", 'Rcv(a) => Snd({t}_L(B))'])],
  ]);
});

describe('variables that cancel', () => {
  const cancelling = (...steps: string[]): Parts => role('X, R: text, M: message', '', steps, knowing('{u}_k'));

  check([
    ['in a sum', 'UNSAFE', cancelling("Rcv(xor(xor(X',R'),R')) => Snd({t}_X')")],
    ['in a power', 'UNSAFE', cancelling("Rcv(exp(exp(X',R'),inv(R'))) => Snd({t}_X')")],
    ['in an equation', 'UNSAFE', cancelling("Rcv(X') & xor(X',R') = xor(R',xor(a,xor(a,X'))) => Snd({t}_X')")],
    ['the value need not be known', 'UNSAFE', cancelling("Rcv(xor(R',R')) => Snd(a)", 'Rcv({R}_k) => Snd(t)')],
    ['the value may be the secret', 'UNSAFE', cancelling("Rcv(xor(R',R')) => Snd(R')")],
    ['some value passes an inequality', 'UNSAFE', cancelling("Rcv(xor(R',R')) & R' /= u => Snd(t)")],
    ['the value keeps to the inequality', 'SAFE', cancelling("Rcv(xor(R',R')) & R' /= u => Snd(a)", 'Rcv({R}_k) => Snd(t)')],
    ['a secret cancels out of what is sent', 'SAFE', cancelling("Rcv(X') => Snd(xor(t,xor(X',t)))")],
  ]);

  test('no search says SAFE where the value must be one that the intruder lacks', () => {
    const problem = readProblem(printIf(ifOf(cancelling("Rcv(xor(R',R')) & not(iknows(R')) => Snd(t)")))).result!;
    const verdicts = verdictsOf(problem);
    expect(verdicts.satmc).toBe('UNSAFE');
    expect(Object.values(verdicts)).not.toContain('SAFE');
  });
});

describe('what the intruder must not know', () => {
  const guarded = (step: string): Parts => role('X: text, L: text set', 'L := {}', [step]);

  check([
    ['beside a test for an empty set', 'UNSAFE', guarded("Rcv(start) & not(in(X',L)) & not(iknows(t)) => Snd(t)")],
    ['he has it, and the set is empty', 'SAFE', guarded("Rcv(start) & not(in(X',L)) & not(iknows(a)) => Snd(t)")],
  ]);
});
