// Where each warning's reach ends: the slips that it must still see, and the sound models that look like them.
import { describe, expect, test } from '@jest/globals';
import { diagnosticsOf, type Parts } from './testing/sample-model';

const codesOf = (parts: Parts): string[] => diagnosticsOf(parts).map(({ code }) => code);

/** Each step is the state that it waits for, the one that it enters, and optionally its reception and another action. */
const machine = (...steps: [number, number, string?, string?][]): Parts => ({
  locals: 'S: nat, X: text',
  init: 'init S := 0',
  transitions: steps.map(([from, to, left = 'Rcv(a)', right = 'Snd(a)'], n) => `${n + 1}. S = ${from} & ${left} =|> S' := ${to} & ${right}`).join('\n'),
});

describe('control states', () => {
  test('only the first transition of a dead chain is reported, with the state in which the role stops', () => {
    expect(diagnosticsOf(machine([0, 1, "Rcv(X')"], [3, 4], [2, 3, 'Rcv(X)']))).toMatchObject([{
      message: 'S starts as 0, and no transition sets it to 2, so transition 3 and 1 more can never fire.',
      hint: expect.stringContaining('The role stops at S = 1.'),
    }]);
  });

  test('a circle that nothing enters is reported once', () => {
    expect(codesOf(machine([0, 1], [5, 6], [6, 5]))).toEqual(['unreachable-state']);
  });

  test('a state variable with no initial value is reported even if a loop sets it', () => {
    expect(diagnosticsOf({ ...machine([0, 1], [1, 0]), init: '' })).toMatchObject([{ hint: expect.stringContaining('init S := 0') }]);
  });

  test.each([
    ['states in any order', machine([2, 0], [1, 2], [0, 1])],
    ['a state that is received', { ...machine([7, 8]), transitions: "1. Rcv(S') =|> Snd(a) 2. S = 7 & Rcv(a) =|> Snd(b)" }],
    ['a state that is a parameter', { ...machine([7, 8]), locals: 'X: text', init: '', parameters: ', S: nat', composition: 'worker(a,b,7,C,C)' }],
  ])('%s draw nothing', (_case, parts) => {
    expect(codesOf(parts)).toEqual([]);
  });

  test('a role with hundreds of transitions is followed to its end', () => {
    const chain = Array.from({ length: 900 }, (_, n): [number, number] => [n, n + 1]);
    expect(codesOf(machine(...chain, [900, 901, 'Rcv(X)']))).toEqual(['unset-variable']);
  });
});

describe('reads', () => {
  test.each([
    ['a value set only on another branch', machine([0, 1, "Rcv(X')"], [0, 2, 'Rcv(b)', 'Snd(X)']), ['unset-variable']],
    ['a value set only later', machine([0, 1, 'Rcv(a)', 'Snd(X)'], [1, 2, "Rcv(X')"]), ['unset-variable']],
    ['a value set on one of two branches', machine([0, 1, "Rcv(X')"], [0, 1], [1, 2, 'Rcv(X)']), []],
    ['an old value sent in place of the new', machine([0, 1, "Rcv(X')"], [1, 2, 'Rcv(a)', "X' := new() & Snd(X)"]), ['stale-value']],
    ['a new key sent under the old', machine([0, 1, "Rcv(X')"], [1, 2, 'Rcv(a)', "X' := new() & Snd({X'}_X)"]), []],
    ['an old value that is compared with the new', machine([0, 1, "Rcv(X')"], [1, 2, "Rcv(X') & X' /= X", 'Snd(X)']), []],
    ['a counter that is sent and stepped', { locals: 'M: message', init: 'init M := t', transitions: "1. Rcv(a) =|> M' := h(M) & Snd(M)" }, []],
    ['a partner that is kept though a name is received', { transitions: "1. Rcv(B') =|> Snd(B)" }, []],
  ])('%s', (_case, parts, codes) => {
    expect(codesOf(parts)).toEqual(codes);
  });
});

describe('types', () => {
  const assigning = (type: string, value: string): Parts => ({ locals: `V: ${type}, X: text, M: message`, transitions: `1. Rcv(X'.M') =|> V' := ${value}` });

  test.each([
    ['hash(text.agent)', "h(A.X')"], ['{text}_symmetric_key', "{X'}_pk"], ['text.text', "X'"], ['{0,1}', '2'], ['text', "xor(X',t)"], ['text', "exp(t,X')"],
  ])('%s cannot hold %s', (type, value) => {
    expect(codesOf(assigning(type, value))).toEqual(['ill-typed-value']);
  });

  test.each([
    ['hash(text.agent)', "h(X',A)"], ['hash(message)', "h(X'.A)"], ['{text}_inv(public_key)', "{M'}_inv(pk)"], ['{0,1}', '1'], ['text', "xor(M',t)"],
    ['public_key', 'inv(inv(pk))'],
  ])('%s may hold %s', (type, value) => {
    expect(codesOf(assigning(type, value))).toEqual([]);
  });

  test('a value of the wrong type does no harm after the last transition', () => {
    expect(codesOf(machine([0, 1, 'Rcv(a)', "X' := h(a)"]))).toEqual([]);
    expect(codesOf(machine([0, 1, "Rcv(X') & X' = h(a)"]))).toEqual([]);
    expect(codesOf(machine([0, 1, "Rcv(X') & X' = h(a)"], [1, 2]))).toEqual(['ill-typed-value']);
  });

  test('an inequality between two types is said to hold always', () => {
    expect(diagnosticsOf({ transitions: "1. Rcv(X') & X' /= A =|> Snd(a)" })[0].message).toContain('always holds');
  });
});

describe('authentication', () => {
  const events = (actions: string, composition = 'worker(a,b,C,C)'): Parts =>
    ({ locals: 'P: agent, X: text', transitions: `1. Rcv(P') =|> X' := new() & ${actions}`, goals: 'goal authentication_on id end goal', composition });

  test.each([
    ['a request of an agent to itself', events('request(A,A,id,t)')],
    ['a role that both partners play', events('witness(A,B,id,t) & request(A,B,id,t)', 'worker(a,b,C,C) & worker(b,a,C,C)')],
    ['a witness whose partner is learnt in the run', events("witness(A,B,id,t) & witness(P',A,id,t) & request(A,B,id,t)")],
  ])('%s draws nothing', (_case, parts) => {
    expect(codesOf(parts)).toEqual([]);
  });

  test('an id that already has its event is not offered for another', () => {
    const transitions = '1. Rcv(a) =|> secret(t,sec_a,{A}) & secret(u,sec_b,{A})';
    const found = diagnosticsOf({ transitions, constants: ', sec_a, sec_b: protocol_id', goals: 'goal secrecy_of sec_a end goal' });
    expect(found).toMatchObject([{ code: 'event-without-goal', hint: 'Add "secrecy_of sec_b" to the goals.' }]);
  });
});

describe("the intruder's keys", () => {
  const playing = (transition: string, known: string): Parts => ({
    parameters: ', K: public_key',
    locals: 'X: text, P: public_key',
    transitions: `1. ${transition}`,
    roles: `role informer() def= intruder_knowledge = {${known}} composition end role`,
    composition: 'worker(i,b,pk,C,C) & informer()',
  });

  test.each([
    ['encrypts', "Rcv(X') =|> Snd({X'}_K)", 'inv(pk)', 'pk'],
    ['decrypts', "Rcv({X'}_K) =|> Snd(a)", 'pk', 'inv(pk)'],
    ['signs', "Rcv(X') =|> Snd({X'}_inv(K))", 'pk', 'inv(pk)'],
    ['reads a signature', "Rcv({X'}_inv(K)) =|> Snd(a)", 'inv(pk)', 'pk'],
  ])('a role that %s needs the right half of the pair', (_case, transition, wrong, right) => {
    expect(diagnosticsOf(playing(transition, wrong))).toMatchObject([{ code: 'intruder-without-key', hint: expect.stringContaining(`Add ${right} `) }]);
    expect(codesOf(playing(transition, `b.${right}`))).toEqual([]);
  });

  test.each([
    ['a signature that the role passes on', "Rcv({X'}_inv(K)) =|> Snd({X'}_inv(K))"],
    ['a certificate', "Rcv(P') =|> Snd({A.P'}_inv(K))"],
  ])('%s needs no private key', (_case, transition) => {
    expect(codesOf(playing(transition, 'pk'))).toEqual([]);
  });
});

describe('what would weaken a verdict unseen', () => {
  const doing = (locals: string, init: string, ...transitions: string[]): Parts => ({
    locals: `X: text, ${locals}`,
    init: init && `init ${init}`,
    constants: ', f: nat -> nat',
    transitions: transitions.map((transition, n) => `${n + 1}. ${transition}`).join('\n'),
  });
  const sharing = (action: string): Parts => ({
    parameters: ', L: text set',
    environment: ', L: text set init L := {}',
    transitions: `1. Rcv(X') =|> ${action}`,
    composition: 'worker(a,b,L,C,C) & worker(b,a,L,C,C)',
  });
  const judging = (formula: string): Parts => ({ transitions: "1. Rcv(X'.Y') =|> sent(X',Y') & kept(Y')", goals: `goal [] (${formula}) end goal` });
  const [MESSAGES, SETS] = ['K, M: message', 'L, M: text set'];

  test.each<[string, Parts, string]>([
    ["a function's result in a nat", doing('N: nat', 'N := 0', "Rcv(a) =|> N' := f(N)"), 'ill-typed-value'],
    ['the same in a pair', doing('P: agent.nat', '', "Rcv(a) =|> P' := A.f(0)"), 'ill-typed-value'],
    ['the same by an equality', doing('N: nat, F: nat -> nat', 'F := f', "Rcv(a) & N' = F(0) =|> Snd(N')"), 'ill-typed-value'],
    ['the same compared with a nat', doing('N: nat', '', "Rcv(N') & f(0) /= N' =|> Snd(a)"), 'ill-typed-comparison'],
    ['the same in a hash type', doing('V: hash(nat)', '', "Rcv(a) =|> V' := f(0)"), 'ill-typed-value'],
    ['a first value of another shape', doing('P: agent.text', 'P := t.a', 'Rcv(a) =|> Snd(P)'), 'ill-typed-value'],
    ['a first member of another type', doing(SETS, 'L := {h(t)}', "in(X',L) =|> Snd(X')"), 'ill-typed-value'],
    ['an added member of another type', doing(SETS, 'L := {}', "Rcv(a) =|> L' := cons(h(t),L)"), 'ill-typed-value'],
    ['an entry of another type', doing('F: agent -> text', 'F := {a.t, i.h(t)}', 'Rcv(a) =|> Snd(F(A))'), 'ill-typed-value'],
    ['a private key that is assigned, then copied', doing(MESSAGES, '', "Rcv(a) =|> M' := inv(pk) & K' := M' & Snd({t}_K')"), 'public-key-as-message'],
    ['a public key from an equality', doing(MESSAGES, '', "Rcv(a) & A.K' = a.pk =|> Snd({t}_K')"), 'public-key-as-message'],
    ['a public key from a set', doing(`${MESSAGES}, R: (agent.message) set`, 'R := {a.pk}', "in(A.K',R) =|> Snd({t}_K')"), 'public-key-as-message'],
    ['a public key from a map', doing('F: agent -> message', 'F := {a.pk}', 'Rcv(a) =|> Snd({t}_F(A))'), 'public-key-as-message'],
    ['a public key from a message', doing(MESSAGES, '', 'Rcv(a) =|> Snd({A.pk}_k)', "Rcv({B.K'}_k) =|> Snd({t}_K')"), 'public-key-as-message'],
    ['a copy of a set that changes', doing(SETS, 'L := {}', "Rcv(a) =|> M' := L", "Rcv(X') =|> L' := cons(X',L)"), 'aliased-set'],
    ['a change that is not assigned', doing(SETS, 'L := {}', "Rcv(X') =|> box(cons(X',L))"), 'aliased-set'],
    ['a shared set that is replaced', sharing("L' := {}"), 'aliased-set'],
    ['a member added to a set that is replaced', doing(SETS, 'L := {}', "Rcv(X') =|> L' := {} & L' := cons(X',L)"), 'multiple-assignment'],
    ['a secret set', { ...doing(SETS, 'L := {t}', 'Rcv(a) =|> secret(L,id,{A})'), goals: 'goal secrecy_of id end goal' }, 'set-as-message'],
    ['a value in the place of an id', { transitions: "1. Rcv(X') =|> secret(id,X',{A})", goals: 'goal secrecy_of id end goal' }, 'ill-typed-event'],
    ['an argument that nothing sets', { environment: ', B: agent', composition: 'worker(a,B,C,C)' }, 'unset-variable'],
    ['a formula with a variable of another type', judging('~kept(A)'), 'ill-typed-event'],
    ['a formula with too few arguments', judging('~sent(X)'), 'ill-typed-event'],
    ['a formula with a misspelt fact', judging('~kepd(X)'), 'misspelt-event'],
    ['a conclusion whose parts share a value', judging('iknows(X) => (sent(X,Y) & kept(Y))'), 'unsupported-formula'],
  ])('%s is reported', (_case, parts, code) => {
    expect(codesOf(parts)).toEqual([code]);
  });

  test.each<[string, Parts]>([
    ['true and false', doing('V: bool', 'V := true', "V = true & Rcv(a) =|> V' := false")],
    ["a map's result in a nat", doing('N: nat, F: nat -> nat', 'N := 0 & F := {0.1}', "Rcv(a) =|> N' := F(N)")],
    ['a public key in a message that is no key', doing(MESSAGES, '', "Rcv(a) =|> M' := pk & K' := h(M') & Snd({M'}_K')")],
    ['a set that is handed over', doing(SETS, 'L := {}', "Rcv(a) =|> M' := L & L' := {}", "Rcv(X') =|> L' := cons(X',L)")],
    ['a shared set that grows', sharing("L' := cons(X',L)")],
    ['a conclusion whose parts share a value of the premise', judging('kept(Y) => (sent(X,Y) & iknows(Y))')],
  ])('%s draws nothing', (_case, parts) => {
    expect(codesOf(parts)).toEqual([]);
  });
});
