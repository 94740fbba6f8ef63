import type { Diagnostic, ParseOutcome, Resumption, SyntaxFault } from '@avispa/source';
import { runParser } from '@avispa/source/parsing';
import { toFile } from './convert-sections';
import { missingEndMark } from './end-mark';
import { IfLexer } from './generated/IfLexer';
import { IfParser } from './generated/IfParser';
import type { IfFile } from './syntax';

const HEADING = 'a section heading';

const TOKEN_WORDS: Readonly<Record<string, string>> = {
  NAME: 'a name',
  VARIABLE: 'a variable',
  NUMBER: 'a number',
  EXISTS: '"=[exists"',
  TYPE_SYMBOLS: HEADING,
  SIGNATURE: HEADING,
  TYPES: HEADING,
  EQUATIONS: HEADING,
  INITS: HEADING,
  RULES: HEADING,
  PROPERTIES: HEADING,
  ATTACK_STATES: HEADING,
  INTRUDER: HEADING,
};

const ENTRY_PARSERS: ReadonlyMap<string, (parser: IfParser) => unknown> = new Map<string, (parser: IfParser) => unknown>([
  ['initial_state', (parser) => parser.initialState()],
  ['step', (parser) => parser.step()],
  ['property', (parser) => parser.property()],
  ['attack_state', (parser) => parser.attackState()],
]);

/** Entries that open with a keyword do not depend on each other, so each of the remaining ones is checked by itself. */
function resume({ tokens, index }: SyntaxFault): Resumption<IfParser> | undefined {
  const starts = tokens.filter((token) => token.tokenIndex >= index && ENTRY_PARSERS.has(token.text ?? ''));
  if (starts.length === 0) return undefined;
  const parse = (parser: IfParser): void => {
    for (const { tokenIndex, text = '' } of starts) {
      parser.inputStream.seek(tokenIndex);
      ENTRY_PARSERS.get(text)?.(parser);
    }
  };
  return { index: starts[0].tokenIndex, parse };
}

function explain({ tokens, index }: SyntaxFault, general: Diagnostic): Diagnostic | undefined {
  if (tokens[index].type !== IfLexer.UNKNOWN_SECTION) return undefined;
  const hint = 'The sections of a specification are signature, types, inits, rules, properties and attack_states.';
  return { ...general, code: 'unknown-section', message: 'IF has no section of this name.', hint };
}

/** A model given in place of its translation would otherwise draw a complaint about every prime. */
function mistakenHlpsl(text: string): Diagnostic | undefined {
  const start = text.replace(/%.*/g, (comment) => ' '.repeat(comment.length)).search(/\S/);
  if (start < 0 || !/^role\s/.test(text.slice(start, start + 5))) return undefined;
  const hint = 'Translate it with hlpsl2if first, or let avispa do both.';
  return { severity: 'error', phase: 'syntax', code: 'hlpsl-as-if', span: { start, end: start + 4 }, message: 'This is HLPSL, not IF.', hint };
}

/** Parses a specification or a prelude. */
export function parseIf(text: string): ParseOutcome<IfFile> {
  const cut = missingEndMark(text);
  if (cut !== undefined) return { diagnostics: [cut] };
  const outcome = runParser(text, {
    createLexer: (input) => new IfLexer(input),
    createParser: (tokens) => new IfParser(tokens),
    parse: (parser) => toFile(parser.file(), text),
    tokenWords: TOKEN_WORDS,
    explain,
    resume,
    // A small model can have a long translation, and a back-end parses it within its own limits of time and memory.
    isGenerated: true,
  });
  const mistake = outcome.result === undefined ? mistakenHlpsl(text) : undefined;
  return mistake === undefined ? outcome : { diagnostics: [mistake] };
}
