import fs from 'node:fs';
import { DIAGNOSTIC_CODES, type DiagnosticCode } from '@avispa/hlpsl';
import { describe, expect, test } from '@jest/globals';
import { diagnosticsOf, sampleModel, type Parts } from './testing/sample-model';

/** What is common to a faulty model and its repair, what differs, and the text that the diagnostic marks. */
type Case = [common: Parts, part: keyof Parts, faulty: string, clean: string, marked: string];

const send = (message: string): string => `1. Rcv(X') =|> Snd(${message})`;
const act = (actions: string): string => `1. Rcv(X') =|> ${actions}`;
const helper = (declarations: string, composition = ''): string => `role helper(${declarations}) def= composition ${composition} end role`;
const SECRECY = { goals: 'goal secrecy_of id end goal' };
const AUTHENTICATION = { goals: 'goal authentication_on id end goal' };
const agree = (request: string): string => act(`Y' := new() & witness(B,A,id,t) & ${request},id,t)`);
const ACCEPT = "witness(B,A,id,X') & request(A,B,id,X')";
const SETS = { locals: 'X: text, L, M: text set', init: 'init L := {} & M := {}' };
const STEPS = { locals: 'S: nat, X: text, L: text set', init: 'init S := 0' };
const MAP = { environment: ', Map: agent -> agent init Map := {a.b}' };
const doubling = (levels: number): string =>
  Array.from({ length: levels }, (_, n) => `role r${n + 1}() def= composition r${n}() & r${n}() end role`).join('\n') + '\nrole r0() def= composition end role';

const CASES: Record<DiagnosticCode, Case> = {
  'unknown-symbol': [{}, 'transitions', send("X'+1"), send("X'.1"), '+'],
  'unexpected-token': [{}, 'locals', 'X text', 'X: text', 'text'],
  'unexpected-end': [{}, 'main', 'environment', 'environment()', ''],
  'nested-too-deeply': [{}, 'transitions', send('a.'.repeat(600) + 'a'), send('a.'.repeat(400) + 'a'), 'a.'.repeat(600) + 'a'],
  'merge-conflict': [{}, 'roles', '\n<<<<<<< HEAD\n', '\n% <<<<<<< HEAD\n', '<<<<<<<'],
  'text-too-long': [{}, 'roles', 'x '.repeat(250_000), `% ${'x '.repeat(250_000)}\n`, 'x'],
  'typographic-character': [{}, 'transitions', send('X’.X′'), send("X'.X'"), '’'],
  'wrong-case': [{}, 'locals', 'X, y: text', 'X, Y: text', 'y'],
  'keyword-as-name': [{}, 'constants', ', start: text', ', begin: text', 'start'],
  'unbalanced-bracket': [{}, 'transitions', "1. Rcv(h(X') =|> Snd(a)", "1. Rcv(h(X')) =|> Snd(a)", '=|>'],
  'missing-separator': [{}, 'transitions', act('Snd(a) done(a)'), act('Snd(a) & done(a)'), 'done'],
  'dangling-separator': [{}, 'transitions', `${send('a')} &\n2. Rcv(b) =|> Snd(b)`, `${send('a')}\n2. Rcv(b) =|> Snd(b)`, '/\\'],
  'malformed-transition': [{}, 'transitions', '1. Rcv(a) => Snd(a)', '1. Rcv(a) =|> Snd(a)', '=>'],
  'misplaced-prime': [{}, 'transitions', act('Y := t'), act("Y' := t"), 'Y'],
  'missing-keyword': [{}, 'main', '', 'environment()', 'goal'],
  'missing-player': [{}, 'roles', 'role idle(A: agent) def= transition end role', 'role idle(A: agent) played_by A def= transition end role', 'idle'],
  'unknown-type': [{}, 'locals', 'X: symetric_key', 'X: symmetric_key', 'symetric_key'],
  'compound-constant': [{}, 'constants', ', both: text.agent', ', both: message', 'text.agent'],
  'misplaced-clause': [{}, 'transitions', "1. X' := t =|> Snd(a)", "1. X' = t =|> Snd(a)", "X' := t"],
  'misplaced-new': [{}, 'transitions', send('new()'), act("Y' := new() & Snd(Y')"), 'new()'],
  'misplaced-set': [{}, 'transitions', "1. Rcv({X'}) =|> Snd(a)", "1. Rcv({X'}_k) =|> Snd(a)", "{X'}"],
  'malformed-encryption': [{}, 'transitions', send('{a,b}_k'), send('{a.b}_k'), '{a,b}_k'],
  'missing-argument': [{}, 'transitions', send('h()'), send('h(a)'), 'h()'],
  'malformed-index': [{ environment: ', A: agent' }, 'composition', '&_{in(b,{a})} worker(a,b,C,C)', '&_{in(A,{a})} worker(A,b,C,C)', 'b'],
  'undeclared-variable': [{}, 'transitions', send('Z.Z'), send('A.A'), 'Z'],
  'duplicate-variable': [{}, 'locals', 'X, X: text', 'X: text', 'X'],
  'conflicting-types': [{}, 'roles', helper('X: agent'), helper('X: text'), 'X'],
  'player-not-parameter': [{}, 'roles', 'role idle(A: agent) played_by B def= transition end role', 'role idle(B: agent) played_by B def= transition end role', 'B'],
  'unknown-role': [{}, 'composition', 'wroker(a,b,C,C)', 'worker(a,b,C,C)', 'wroker'],
  'recursive-role': [{ composition: 'helper()' }, 'roles', helper('', 'environment()'), helper(''), 'helper'],
  'argument-count': [{}, 'composition', 'worker(a,b,C)', 'worker(a,b,C,C)', 'worker'],
  'argument-type': [{}, 'composition', 'worker(a,k,C,C)', 'worker(a,i,C,C)', 'k'],
  'not-a-channel': [{}, 'transitions', act('B(a)'), act('b(a)'), 'B'],
  'not-a-set': [SETS, 'transitions', act("L' := cons(t,X')"), act("L' := cons(X',L)"), "X'"],
  'event-arity': [SECRECY, 'transitions', act('secret(t,id)'), act('secret(t,id,{A})'), 'secret(t,id)'],
  'missing-map-key': [MAP, 'composition', 'worker(a,Map(b),C,C)', 'worker(a,Map(a),C,C)', 'Map(b)'],
  'index-mismatch': [{ environment: ', A, B: agent' }, 'composition', '&_{in(A.B,{a})} worker(A,B,C,C)', '&_{in(A.B,{a.b})} worker(A,B,C,C)', 'A.B'],
  'model-too-large': [{ roles: doubling(40) }, 'composition', 'r40()', 'r4()', 'r5()'],
  'ignored-text': [{}, 'main', 'environment() # notes', 'environment() % notes', '# notes'],
  'ambiguous-formula': [{}, 'goals', 'goal [] (p(a) & q(a) \\/ r(a)) end goal', 'goal [] (p(a) & (q(a) \\/ r(a))) end goal', 'p(a) /\\ q(a) \\/ r(a)'],
  'duplicate-role': [{}, 'roles', helper('') + ' ' + helper(''), helper(''), 'helper'],
  'retyped-variable': [{}, 'roles', helper('X: message'), helper('Z: message'), 'X'],
  'undeclared-constant': [{}, 'transitions', send('hello.hello'), send('t.1.i'), 'hello'],
  'channel-arguments': [{}, 'transitions', send('a,b'), send('a.b'), 'Snd(a,b)'],
  'channel-as-message': [{}, 'transitions', send('Rcv'), send('A'), 'Rcv'],
  'operator-arity': [{}, 'transitions', send('xor(t.u)'), send('xor(t,u)'), 'xor(t.u)'],
  'computed-public-key': [{ constants: ', f: agent -> public_key' }, 'transitions', send('{t}_f(B)'), send('{t}_inv(f(B))'), 'f(B)'],
  'public-key-as-message': [{ parameters: ', K: message', transitions: send('{t}_K') }, 'composition', 'worker(a,b,pk,C,C)', 'worker(a,b,k,C,C)', 'pk'],
  'ill-typed-value': [{}, 'transitions', act("Y' := h(X')"), act("Y' := X'"), "Y' := h(X')"],
  'implicit-fresh': [{ transitions: send("Y'.Y'") }, 'locals', 'X, Y: text', 'X: text, Y: text (fresh)', "Y'"],
  'multiple-assignment': [{}, 'transitions', act("Y' := t & Y' := u"), act("Y' := t"), "Y' := u"],
  'overwritten-value': [{}, 'transitions', act("X' := t"), act("Y' := t"), "X' := t"],
  'cyclic-assignment': [{ locals: 'X: text, M: message' }, 'transitions', act("M' := M'.t"), act("M' := M.t"), "M'"],
  'unset-variable': [{ transitions: send('Y') }, 'init', '', 'init Y := t', 'Y'],
  'stale-value': [STEPS, 'transitions', "1. S = 0 & Rcv(X') =|> S' := 1 & Snd(X)", "1. S = 0 & Rcv(X') =|> S' := 1 & Snd(X')", 'X'],
  'set-as-message': [SECRECY, 'transitions', act('secret({t,u},id,{A})'), act('secret(t,id,{A})'), '{t,u}'],
  'aliased-set': [SETS, 'transitions', act("M' := cons(X',L)"), act("L' := cons(X',L) & L' := cons(t,L)"), "M' := cons(X',L)"],
  'uninitialised-set': [{ locals: 'X: text, L: text set', transitions: act("L' := cons(X',L)") }, 'init', '', 'init L := {}', 'L'],
  'received-set': [SETS, 'transitions', "1. Rcv(a.L') =|> Snd(a)", '1. Rcv(a.L) =|> Snd(a)', "L'"],
  'set-as-map': [{ locals: 'X: text, L: (agent.text) set', init: 'init L := {a.t}' }, 'transitions', send('L(A)'), "1. in(A.X',L) =|> Snd(X')", 'L(A)'],
  'map-as-message': [{ parameters: ', F: message', transitions: send('F(A)') }, 'composition', 'worker(a,b,{a.t},C,C)', 'worker(a,b,h,C,C)', '{a.t}'],
  'ill-typed-event': [AUTHENTICATION, 'transitions', agree("request(A,X'"), agree('request(A,B'), "X'"],
  'changing-holders': [{ ...SECRECY, locals: 'X: text, G: agent set', init: 'init G := {A}' }, 'transitions', act("secret(t,id,G) & G' := cons(B,G)"), act('secret(t,id,G)'), 'G'],
  'repeated-request': [{ ...AUTHENTICATION, ...STEPS }, 'transitions', `1. S = 0 & Rcv(X') =|> ${ACCEPT}`, `1. S = 0 & Rcv(X') =|> S' := 1 & ${ACCEPT}`, "request(A,B,id,X')"],
  'unbound-comparison': [{ locals: 'N: nat' }, 'transitions', "1. Rcv(a) & N' <= 3 =|> Snd(a)", "1. Rcv(N') & N' <= 3 =|> Snd(a)", "N' <= 3"],
  'secret-without-set': [SECRECY, 'transitions', act('secret(t,id,B)'), act('secret(t,id,{B})'), 'B'],
  'misspelt-event': [{}, 'transitions', act('secrets(t,id,{A})'), act('finished(t,id,{A})'), 'secrets'],
  'event-without-goal': [{ transitions: act('witness(A,B,id,t)') }, 'goals', 'goal [] ~alarm(a) end goal', 'goal [] ~witness(a,a,id,t) end goal', 'witness(A,B,id,t)'],
  'goal-without-event': [SECRECY, 'transitions', send('a'), act('secret(t,id,{A})'), 'id'],
  'no-goal': [{}, 'goals', '', 'goal [] ~alarm(a) end goal', 'environment()'],
  'unsupported-formula': [{}, 'goals', 'goal [] (-) p(a) end goal', 'goal [] <-> p(a) end goal', '[] (-) p(a)'],
  'sequential-composition': [{}, 'composition', 'worker(a,b,C,C); worker(b,a,C,C)', 'worker(a,b,C,C) & worker(b,a,C,C)', ';'],
  'ill-typed-comparison': [{}, 'transitions', "1. Rcv(X') & X' = B =|> Snd(a)", "1. Rcv(X') & X' = t =|> Snd(a)", "X' = B"],
  'unreachable-state': [STEPS, 'transitions', "1. S = 1 & Rcv(a) =|> S' := 2", "1. S = 0 & Rcv(a) =|> S' := 2", 'S = 1'],
  'wrong-request-kind': [AUTHENTICATION, 'transitions', agree('wrequest(A,B'), agree('request(A,B'), 'wrequest'],
  'request-without-witness': [AUTHENTICATION, 'transitions', act("Y' := new() & request(A,B,id,t)"), agree('request(A,B'), 'request(A,B,id,t)'],
  'swapped-agents': [AUTHENTICATION, 'transitions', agree('request(B,A'), agree('request(A,B'), 'request(B,A,id,t)'],
  'intruder-without-key': [{ parameters: ', K: symmetric_key', transitions: send("{X'}_K") }, 'composition', 'worker(i,b,k,C,C)', 'worker(a,i,k,C,C)', 'k'],
  'unplayed-role': [{ ...SECRECY, transitions: act('secret(t,id,{A})') }, 'composition', 'worker(i,b,C,C)', 'worker(a,b,C,C)', 'worker'],
  'ota-channel': [{}, 'environment', ', Air: channel(ota)', ', Air: channel(dy)', 'channel(ota)'],
};

const manual = fs.readFileSync('docs/warnings.md', 'utf8');

describe.each(Object.entries(CASES))('%s', (code, [common, part, faulty, clean, marked]) => {
  const parts = { ...common, [part]: faulty };

  test('is the only finding in a model with that fault, and marks its place', () => {
    const found = diagnosticsOf(parts).map(({ code: foundCode, span }) => [foundCode, sampleModel(parts).slice(span.start, span.end)]);
    expect(found).toEqual([[code, marked]]);
  });

  test('is not drawn by the repaired model', () => {
    expect(diagnosticsOf({ ...common, [part]: clean })).toEqual([]);
  });

  test('is explained in the manual', () => {
    expect(manual).toContain(`| \`${code}\` |`);
  });
});

test.each(DIAGNOSTIC_CODES.warning)('the warning %s suggests a fix, and avoids the words that scripts search for', (code) => {
  const [common, part, faulty] = CASES[code];
  const [{ severity, message, hint }] = diagnosticsOf({ ...common, [part]: faulty });
  expect(severity).toBe('warning');
  expect(hint).toEqual(expect.any(String));
  expect(`${message} ${hint}`).not.toMatch(/error|safe|inconclusive/i);
});

test('the manual lists exactly the codes that exist, each once and with a fix', () => {
  const listed = [...manual.matchAll(/^\| `([a-z-]+)` \| .+ \| .+ \|$/gm)].map(([, code]) => code);
  expect(listed.toSorted()).toEqual(Object.values(DIAGNOSTIC_CODES).flat().toSorted());
});

test('faults in names, calls and events are all reported in one run', () => {
  const found = diagnosticsOf({ ...SECRECY, transitions: act('Snd(Z) & secret(t,id)'), composition: 'worker(a,b)' });
  expect(found.map(({ code }) => code)).toEqual(['undeclared-variable', 'event-arity', 'argument-count']);
});

test('a misspelt name gets the nearest declared one as a hint', () => {
  expect(diagnosticsOf({ transitions: act('SND(a)') })[0].hint).toBe('Did you mean Snd?');
});

test('a function result passed for a key is accepted, with a warning that the typed model refuses it', () => {
  const found = diagnosticsOf({ parameters: ', K: symmetric_key', composition: 'worker(a,b,h(b),C,C)' });
  expect(found).toMatchObject([{ severity: 'warning', code: 'ill-typed-value' }]);
});

test('assignments that double a value again and again are refused before it is written out', () => {
  const names = Array.from({ length: 40 }, (_, n) => `M${n}`);
  const assignments = names.map((name, n) => `${name}' := ${n === 0 ? 't' : `M${n - 1}'.M${n - 1}'`}`);
  const found = diagnosticsOf({ locals: `X: text, ${names.join()}: message`, transitions: act(assignments.join(' & ')) });
  expect(found.map(({ code }) => code)).toEqual(['model-too-large']);
});
