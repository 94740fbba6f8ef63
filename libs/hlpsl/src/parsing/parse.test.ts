import { expect, test } from '@jest/globals';
import { showType } from '../types';
import { operandsOfRole, subexpressions } from '../walk';
import { parseHlpsl } from './parse';

const MODEL = String.raw`role alice(A: agent, Snd, Rcv: channel(dy)) played_by A def=
  local State: nat, N: text
  init State := 0
  transition
    1. State = 0 /\ Rcv(start) =|> State' := 1 /\ N' := new() /\ Snd({N'.A}_k)
    2. State = 1 /\ Rcv(N) =|> State' := 2
end role
role environment() def=
  local C: channel(dy)
  const a: agent, k: symmetric_key
  composition alice(a, C, C)
end role
goal secrecy_of n end goal
environment()`;

const edited = (...edits: [from: string, to: string][]): string => edits.reduce((text, [from, to]) => text.replace(from, () => to), MODEL);

function faults(text: string): string[] {
  return parseHlpsl(text).diagnostics.map(({ span, code }) => `${text.slice(0, span.start).split('\n').length} ${code}`);
}

test('every expression knows its text, also after a comment with characters beyond 16 bits', () => {
  const text = `% \u{1F511}\n${MODEL}`;
  const parts = subexpressions(parseHlpsl(text).specification?.roles.slice(0, 1).flatMap(operandsOfRole) ?? []);
  expect(parts.map(({ span }) => text.slice(span.start, span.end)).slice(5, 10)).toEqual(["{N'.A}_k", "N'.A", "N'", 'A', 'k']);
});

test.each([
  ['agent.text set', '(agent.text) set'],
  ['{text}_symmetric_key.agent', '{text}_symmetric_key.agent'],
  ['agent.agent -> (text)', 'agent.agent -> text'],
  ['hash(text.nat)', 'hash(text.nat)'],
  ['channel', 'channel(dy)'],
  ['function', 'hash_func'],
  ['text (fresh)', 'text'],
])('the type %s is read as %s', (written, read) => {
  const [, declaration] = parseHlpsl(edited(['N: text', `N: ${written}`])).specification?.roles[0].locals ?? [];
  expect(showType(declaration.type)).toBe(read);
});

test('owns, accept, bracketed tests and bracketed compositions are read', () => {
  const text = edited(['init State := 0', 'owns N init State := 0 accept State = 2'], ['State = 1', '((State = 1))'], ['alice(a, C, C)', '(alice(a, C, C)) /\\ alice(a, C, C)']);
  expect(parseHlpsl(text)).toMatchObject({ diagnostics: [], specification: { roles: [{ owned: [{ name: 'N' }], accept: [{ negated: false }] }, {}] } });
});

test('faults in the declarations, in each transition, in the next role and in the goals are each reported once', () => {
  const text = edited(['nat, N', 'nat N'], ['Rcv(start)', 'Rcv(start'], ['Rcv(N)', 'Rcv(N) \\/ Rcv(A)'], ['const a', 'const A'], ['secrecy_of n', 'secrecy_of N']);
  expect(faults(text)).toEqual(['2 missing-separator', '5 unbalanced-bracket', '6 malformed-transition', '10 wrong-case', '13 wrong-case']);
});

test('a misspelt type is not hidden by a later fault', () => {
  expect(faults(edited(['A: agent', 'A: agnet'], ['Rcv(N)', 'Rcv(N))']))).toEqual(['1 unknown-type', '6 unbalanced-bracket']);
});

test.each([
  ["N' := new()", 'N` := new()', 'plain apostrophe'],
  ['State = 1', 'State < 1', 'only comparisons'],
  ['role environment', '<<<<<<< HEAD\nrole environment', 'unresolved merge'],
  ["N' := new()", 'new(N)', 'takes no argument'],
  ["N' := new()", "N'' := new()", 'one prime at most'],
  ["{N'.A}_k", "{N'.A}k", 'The "_" of a key'],
  ['k: symmetric_key', 'k: symmetric key', 'Write symmetric_key'],
  ['  transition\n', '', '"transition" is missing'],
  ['  transition\n', '  transitions\n', 'Did you mean transition?'],
  ['composition alice', 'alice', '"composition" is missing'],
  ['end role\nrole', 'role', '"end role" is missing'],
  ['    2. State', '    State', 'starts with a label'],
  ['1. State', 'First. State', 'starts with a label'],
  ["=|> State' := 2", '=|>', 'at least one action'],
  ["=|> State' := 2", "=| > State' := 2", 'no spaces inside'],
  ['N: text', 'N: text,', 'Nothing follows this ","'],
  ['Rcv(N)', 'not(Rcv(N) /\\ Rcv(A))', 'takes a single test'],
  ['Rcv(N)', 'Rcv(hash(N))', 'h: hash_func'],
  ["State' := 2", "State' := 2 /\\ not(N = A)", 'Move it to the left'],
  ['Rcv(N)', 'xor(N,A)', 'cannot stand alone'],
  ['State := 0', "State' := 0", 'no meaning outside one'],
])('writing %j as %j is explained with "%s"', (from, to, explanation) => {
  const { specification, diagnostics } = parseHlpsl(edited([from, to]));
  expect(specification).toBeUndefined();
  expect(diagnostics.map(({ message, hint }) => `${message} ${hint}`)).toEqual([expect.stringContaining(explanation)]);
});

test('an empty text and a bottomless one are refused with a diagnostic', () => {
  expect(faults('')).toEqual(['1 unexpected-end']);
  expect(faults(edited(['Rcv(N)', `Rcv(${'('.repeat(50_000)}N${')'.repeat(50_000)})`]))).toEqual(['6 nested-too-deeply']);
});
