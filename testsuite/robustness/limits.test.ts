import { expect, test } from '@jest/globals';
import { printIf, readProblem } from '@avispa/if';
import { sourceText } from '@avispa/source';
import { readTheory } from '@avispa/theory';
import { translateSource } from '@avispa/translate';

const times = (count: number, part: (index: number) => string, separator = ' '): string => Array.from({ length: count }, (_, index) => part(index)).join(separator);
const nested = (depth: number, operator = 'f'): string => `${`${operator}(`.repeat(depth)}a${')'.repeat(depth)}`;

function model({ locals = '', transitions = '1. C(start) =|> C(A)', roles = '', known = 'a', calls = 'worker(a,C)', goals = '' }): string {
  return `role worker(A: agent, C: channel(dy)) played_by A def= local L: message set ${locals} transition ${transitions} end role ${roles}
    role environment() def= local C: channel(dy) const a: agent, f: hash_func intruder_knowledge = {${known}} composition ${calls} end role
    goal ${goals} end goal environment()`;
}

/** `2 ** levels` workers. */
const tower = (levels: number) => ({
  roles: times(levels + 1, (n) => `role t${n}(C: channel(dy)) def= composition ${n === 0 ? 'worker(a,C)' : `t${n - 1}(C) /\\ t${n - 1}(C)`} end role`),
  calls: `t${levels}(C)`,
});
const doubled = (name: string): string => times(60, (n) => `${name}${n}' := ${n === 0 ? 'a' : `${name}${n - 1}'.${name}${n - 1}'`} /\\`);
const variables = (count: number, name = 'V'): string => times(count, (n) => `, ${name}${n}: message`);

test.each([
  ['10000 different names', { known: times(10_001, (n) => `c${n}`, ',') }],
  ['1024 levels', { known: nested(100_000) }],
  ['500 levels', { known: nested(501) }],
  ['20000 role instances', tower(60)],
  ['1000 transitions', { transitions: times(1001, (n) => `${n}. C(start) =|> C(A)`) }],
  ['1000 variables', { locals: variables(1000) }],
  ['1000 clauses', { transitions: `1. C(start) =|> ${times(1000, () => 'C(A)', '/\\')}` }],
  ['1000 goals', { goals: times(1001, (n) => `secrecy_of s${n}`) }],
  ['1000 words and signs', { locals: `, T: ${times(501, () => 'text', '.')}` }],
  ['instances and rules of the model have more than 4000000 characters', { ...tower(10), locals: variables(900) }],
  ['values have more than 4000000 characters', {
    locals: variables(60, 'M') + variables(60, 'N'),
    transitions: `1. C(start) =|> ${doubled('M')} ${doubled('N')} L' := delete(M59', cons(N59', L))`,
  }],
])('a model past the limit is refused: %s', (limit, parts) => {
  const { diagnostics } = translateSource(sourceText('large', model(parts)));
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)).toEqual([expect.stringContaining(limit)]);
});

test.each([
  ['1024 role instances', tower(10)],
  ['an expression of 499 levels', { known: nested(498) }],
  ['assignments that nest 900 levels', { locals: variables(2), transitions: `1. C(start) =|> V0' := ${nested(450)} /\\ V1' := ${nested(450).replace('(a)', "(V0')")}` }],
])('a model with %s gives IF that a back-end reads', (_, parts) => {
  const { translation } = translateSource(sourceText('large', model(parts)));
  expect(readProblem(printIf(translation.file)).diagnostics).toEqual([]);
});

test.each([
  ['IF', (depth) => readProblem(`section inits: initial_state s := ${nested(depth)}`)],
  ['a theory', (depth) => readTheory(`Theory T: Signature: f/1 Cancellation: ${nested(depth).replace('a', 'X')} = X`)],
])('%s may have 1024 levels of brackets, and no more', (_, read) => {
  expect([1024, 1025].map((depth) => read(depth).diagnostics.map(({ code }) => code))).toEqual([[], ['nested-too-deeply']]);
});
