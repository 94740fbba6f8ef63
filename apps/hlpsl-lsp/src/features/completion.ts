// What may be written at the cursor. A stand-in takes the place of the word there, and its job in the survey decides.
import type { Lexeme } from '@avispa/hlpsl';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { OpenModel } from '../open-model';
import { isAmong } from '../survey/blocks';
import { surveyOf, type Entity, type Survey } from '../survey/survey';
import { KEYWORDS, PREDEFINED, TYPES, type Entry } from './glossary';

const STAND_IN = 'word_at_the_cursor';

const ROLE_SECTIONS = ['local', 'const', 'init', 'intruder_knowledge', 'transition', 'composition'];
const GOAL_WORDS = ['secrecy_of', 'authentication_on', 'weak_authentication_on', 'end goal'];

const itemFor = (label: string, kind: CompletionItemKind, entry: Entry | undefined): CompletionItem =>
  ({ label, kind, detail: entry?.form, documentation: entry?.meaning.replaceAll('`', '') });

const keywords = (...labels: readonly string[]): CompletionItem[] => labels.map((label) => itemFor(label, CompletionItemKind.Keyword, KEYWORDS.get(label)));

const predefined = (): CompletionItem[] => [...PREDEFINED].map(([name, entry]) => itemFor(name, CompletionItemKind.Function, entry));

const types = (): CompletionItem[] =>
  [...TYPES].filter(([name]) => name !== 'set').map(([name, entry]) => itemFor(name === 'channel' ? entry.form : name, CompletionItemKind.TypeParameter, entry));

const KINDS = { variable: CompletionItemKind.Variable, constant: CompletionItemKind.Constant, role: CompletionItemKind.Class } as const;

const itemOf = ({ kind, name, role, declarations }: Entity): CompletionItem =>
  ({ label: name, kind: KINDS[kind], detail: kind === 'role' ? role?.header : declarations.at(0)?.type });

function candidates({ lexemes, places, entities }: Survey, word: Lexeme): CompletionItem[] {
  const [place, previous] = [places.get(word), lexemes[lexemes.indexOf(word) - 1]];
  const named = (kind: Entity['kind'], fits: (entity: Entity) => boolean = () => true): CompletionItem[] =>
    entities.filter((entity) => entity.kind === kind && entity.name !== STAND_IN && fits(entity)).map(itemOf);
  const roles = (): CompletionItem[] => named('role', ({ role }) => role !== undefined && role !== place?.role);
  const variables = (): CompletionItem[] =>
    named('variable', ({ role, declarations }) => declarations.length > 0 && (place?.section === 'GOAL' || role === place?.role));
  const terms = (): CompletionItem[] => [...variables(), ...named('constant', ({ name }) => !PREDEFINED.has(name)), ...predefined()];
  // Where no sign such as "," or "/\" promises more, the section may also be over.
  const mayEnd = isAmong(previous, 'VARIABLE', 'CONSTANT', 'NUMBER', 'START', 'SET', 'PRIME', 'RPAREN', 'RBRACE');
  const orEnd = (...labels: readonly string[]): CompletionItem[] => (mayEnd ? keywords(...labels) : []);

  if (isAmong(previous, 'END')) return keywords(place?.section === 'GOAL' ? 'goal' : 'role');
  if (place === undefined || (place.job === 'call' && place.role === undefined)) return [...keywords('role', 'goal'), ...roles()];
  if (place.job === 'type') return isAmong(previous, 'LPAREN') && lexemes[lexemes.indexOf(word) - 2].text === 'channel' ? keywords('dy') : types();
  if (place.job === 'role-name' || place.job === 'label') return [];
  if (place.job === 'call') return [...roles(), ...orEnd('end role')];
  if (place.job === 'goal-id') {
    const isId = ({ name, declarations }: Entity): boolean => declarations.every(({ type }) => type === 'protocol_id') && !PREDEFINED.has(name);
    return mayEnd ? keywords(...GOAL_WORDS) : named('constant', isId);
  }
  switch (place.section) {
    case 'ROLE':
      return orEnd('played_by', 'def=', 'set');
    case 'PLAYED_BY':
      return mayEnd ? keywords('def=') : named('variable', ({ role, declarations }) => role === place.role && declarations.at(0)?.kind === 'parameter');
    case 'DEF':
      return keywords(...ROLE_SECTIONS);
    case 'LOCAL':
    case 'CONST':
      return orEnd('set', ...ROLE_SECTIONS);
    case 'GOAL':
      return mayEnd || isAmong(previous, 'GOAL') ? keywords(...GOAL_WORDS) : terms();
    case 'TRANSITION':
    case 'COMPOSITION':
      return [...terms(), ...orEnd('end role')];
    default:
      return [...terms(), ...orEnd(...ROLE_SECTIONS)];
  }
}

const isLetter = (character: string | undefined): boolean => /\w/.test(character ?? '');

export function completionsAt({ text, rangeOf }: OpenModel, offset: number): CompletionItem[] {
  let [start, end] = [offset, offset];
  while (isLetter(text[start - 1])) start--;
  while (isLetter(text[end])) end++;
  // The "_" of {M}_K is no part of the key's name.
  while (start < offset && text[start] === '_') start++;
  if (/\d/.test(text[start] ?? '')) return [];
  const survey = surveyOf(text.slice(0, start) + STAND_IN + text.slice(end));
  const word = survey.lexemes.find(({ span }) => span.start === start);
  // In a comment, the stand-in is no word.
  if (word === undefined) return [];
  const distinct = new Map(candidates(survey, word).toReversed().map((item) => [item.label, item]));
  const range = rangeOf({ start, end: offset });
  return [...distinct.values()].reverse().map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
}
