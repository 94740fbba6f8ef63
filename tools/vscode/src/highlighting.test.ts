// The grammar, run by the libraries that VS Code highlights with.
import fs from 'node:fs';
import { beforeAll, expect, test } from '@jest/globals';
import oniguruma from 'vscode-oniguruma';
import textmate, { type IGrammar } from 'vscode-textmate';

const GRAMMAR = 'tools/vscode/assets/hlpsl.tmLanguage.json';

let grammar: IGrammar;

beforeAll(async () => {
  await oniguruma.loadWASM(fs.readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(GRAMMAR, 'utf8'), GRAMMAR),
  });
  grammar = (await registry.loadGrammar('source.hlpsl'))!;
});

const scopesIn = (line: string) =>
  grammar.tokenizeLine(line, null).tokens.flatMap(({ startIndex, endIndex, scopes }) =>
    (scopes.length > 1 ? [[line.slice(startIndex, endIndex), scopes[1].replace(/\.hlpsl$/, '')]] : []));

test.each([
  ['role alice(A: agent)', 'alice', 'entity.name.type.role'],
  ['end role environment()', 'environment', 'entity.name.function'],
  ['played_by A def =', 'def =', 'keyword.control'],
  ['X: {text}_symmetric_key', 'symmetric_key', 'support.type'],
  ['X: text (fresh)', 'fresh', 'support.type'],
  ['const my_text: text', 'my_text', 'variable.other.constant'],
  ['const role_a: agent', 'role_a', 'variable.other.constant'],
  ["Snd({Na'}_inv(Ka))", 'inv', 'support.function'],
  ["Snd({Na'}_Kb)", "Na'", 'variable.other.primed'],
  ["Snd({Na'}_Kb)", 'Kb', 'variable.other'],
  ['secret(N, sec, {A,i})', 'secret', 'support.function'],
  ['secret(N, sec, {A,i})', 'i', 'constant.language'],
  ['  answer. Step = 0', 'answer', 'entity.name.label'],
  ['  2. Rcv(start)', '2', 'entity.name.label'],
  ['  tag.Na.Nb)', 'tag', 'variable.other.constant'],
  ['X = 0 % end role', '% end role', 'comment.line.percentage'],
])('in "%s", %s is %s', (line, word, scope) => {
  expect(scopesIn(line)).toContainEqual([word, scope]);
});

test('every keyword and operator of the language is highlighted as one piece', () => {
  const spellings = [...fs.readFileSync('grammars/Hlpsl.g4', 'utf8').matchAll(/^[A-Z_]+ : '([^']{2,}|[=~])' ;/gm)].map((match) => match[1].replaceAll('\\\\', '\\'));
  expect(spellings).toEqual(expect.arrayContaining(['transition', '/\\', '=|>']));
  expect(spellings.map(scopesIn)).toEqual(spellings.map((spelling) => [[spelling, expect.stringMatching(/^(keyword|support|constant\.language)/)]]));
});
