import type { Token } from 'antlr4ng';
import { listInWords, type Diagnostic } from './diagnostic';
import type { Span } from './source-text';

const END_OF_FILE = -1;
const QUOTED_LENGTH = 60;

/** After so many, a text is probably not in the language at all. */
export const MAX_FAULTS = 20;

/** Where a parser gave up. */
export interface SyntaxFault {
  /** Every token of the text; the last is the end of the file. */
  readonly tokens: readonly Token[];
  /** The first token that fits no continuation. */
  readonly index: number;
  /** The token types that would have fitted there. */
  readonly expected: ReadonlySet<number>;
  /** The grammar rules that were open, innermost first. */
  readonly rules: readonly string[];
}

export const spanOfToken = (token: Token): Span => ({ start: token.start, end: token.stop + 1 });

/** `nameOf` gives a token type in the user's words, such as `")"` or `a variable`. */
export function unexpectedToken({ tokens, index, expected }: SyntaxFault, nameOf: (type: number) => string): Diagnostic {
  const token = tokens[index];
  const wanted = listInWords([...new Set([...expected].map((type) => (type === END_OF_FILE ? 'the end of the file' : nameOf(type))))], 'or');
  if (token.type !== END_OF_FILE) {
    const message = `Expected ${wanted}, but found "${token.text?.slice(0, QUOTED_LENGTH)}".`;
    return { severity: 'error', phase: 'syntax', code: 'unexpected-token', span: spanOfToken(token), message };
  }
  const end = index > 0 ? tokens[index - 1].stop + 1 : 0;
  const message = `${index > 0 ? 'The text ends too early' : 'The text is empty'}: expected ${wanted}.`;
  return { severity: 'error', phase: 'syntax', code: 'unexpected-end', span: { start: end, end }, message };
}
