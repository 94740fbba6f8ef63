// Reading without a whole model, for tools that must cope with unfinished text.
import { hasErrors, plainText, spanOfToken, type Diagnostic, type Span } from '@avispa/source';
import { runParser, tokenize } from '@avispa/source/parsing';
import { reportInto } from '../findings';
import { HlpslLexer } from '../generated/HlpslLexer';
import { HlpslParser } from '../generated/HlpslParser';
import type { Type } from '../types';
import { buildType } from './build-type';

/** A token's name in the grammar. */
export type LexemeKind = Extract<keyof typeof HlpslLexer, Uppercase<string>>;

export interface Lexeme {
  readonly kind: LexemeKind;
  /** With typographic characters read as meant. */
  readonly text: string;
  readonly span: Span;
}

/** The words and signs of any text, without its comments. A character that HLPSL does not have is `UNKNOWN`. */
export function lexHlpsl(text: string): Lexeme[] {
  const tokens = tokenize(plainText(text), (input) => new HlpslLexer(input)).stream?.getTokens() ?? [];
  return tokens.slice(0, -1).map((token) => ({ kind: HlpslLexer.symbolicNames[token.type] as LexemeKind, text: token.text ?? '', span: spanOfToken(token) }));
}

/** The type that the text begins with; nothing if that is faulty. */
export function parseType(text: string): Type | undefined {
  const diagnostics: Diagnostic[] = [];
  const { result } = runParser(text, {
    createLexer: (input) => new HlpslLexer(input),
    createParser: (stream) => new HlpslParser(stream),
    parse: (parser) => buildType(parser.type_(), reportInto(diagnostics)),
    tokenWords: {},
  });
  return hasErrors(diagnostics) ? undefined : result;
}
