import { expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { highlightHlpsl } from './highlighting';

const marked = (text) => highlightHlpsl(text).filter(({ kind }) => kind !== 'plain').map(({ kind, text }) => `${kind} ${text}`);

test('words are told apart as the lexer tells them', () => {
  expect(marked("role roles(A: agent set) def = % end role\n start_1 =|> {N}_inv(K) /\\ secret(N') end role main()")).toEqual([
    'keyword role', 'role-name roles', 'type agent', 'type set', 'keyword def =', 'comment % end role',
    'arrow =|>', 'builtin inv', 'builtin secret', 'keyword end', 'keyword role',
  ]);
});

test('a character without meaning is marked, and what follows it is still read', () => {
  expect(marked('init # 😀 local')).toEqual(['keyword init', 'unknown #', 'unknown 😀', 'keyword local']);
});

test('typographic characters are read as meant, and keep their spelling', () => {
  expect(marked('A ∧ N’ —|> deﬁned end ％ note')).toEqual(['arrow —|>', 'keyword end', 'comment ％ note']);
});

test('the pieces spell any text', async () => {
  const part = fc.constantFrom('role', ' ', '\r', '\n', '\v', '%', '％', 'ﬁ', '∧', '😀', '\ud800', '\u200b', '𝐀', '=|>', '-', 'def', '=', '\0', 'a');
  await fc.assert(fc.property(fc.array(part), (parts) => {
    const pieces = highlightHlpsl(parts.join(''));
    expect(pieces.map(({ text }) => text).join('')).toBe(parts.join(''));
    expect(pieces.filter(({ kind, text }) => text === '' || (kind !== 'plain' && /[\r\n]/.test(text)))).toEqual([]);
  }), { seed: 1, numRuns: 300 });
});
