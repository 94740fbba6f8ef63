// Runs a generated lexer on the plain text, and gives its tokens their places in the original.
import { CharStream, CommonTokenStream, type Lexer } from 'antlr4ng';
import type { Diagnostic } from './diagnostic';
import { MAX_FAULTS, spanOfToken } from './syntax-fault';
import { originalSpan, showCharacter, type PlainText } from './typography';

/** `stream` is absent exactly when there are faults. */
export interface Tokenized {
  readonly stream?: CommonTokenStream;
  readonly faults: readonly Diagnostic[];
}

class EnoughFaults extends Error {}

const isBinary = (character: string): boolean => character < ' ';

/** What to tell about a character that no plain text holds; absent for any other. */
export function hintForBinary(character: string): string | undefined {
  if (character === '\x1b') return "It starts a terminal's colour code. Save the text without colours.";
  return isBinary(character) ? 'The file holds binary data here. It may be damaged, or no text file at all.' : undefined;
}

function unknownSymbol(text: string, start: number): Diagnostic {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const [span, message] = [{ start, end: start + character.length }, `The character ${showCharacter(character)} has no meaning here.`];
  return { severity: 'error', phase: 'lexical', code: 'unknown-symbol', span, message, hint: hintForBinary(character) };
}

export function tokenize(plain: PlainText, createLexer: (input: CharStream) => Lexer): Tokenized {
  const { original } = plain;
  const faults: Diagnostic[] = [];
  // ANTLR counts code points and JavaScript code units; without surrogates the two agree. It also counts only \n as a line's end.
  const lexer = createLexer(CharStream.fromString(plain.text.replace(/[\ud800-\udfff]/g, '\ufffd').replace(/\r(?!\n)/g, '\n')));
  lexer.notifyListeners = (): void => {
    const start = plain.originOf(lexer.tokenStartCharIndex);
    if (/[\udc00-\udfff]/.test(original[start]) && /[\ud800-\udbff]/.test(original[start - 1] ?? '')) return;
    if (faults.push(unknownSymbol(original, start)) >= MAX_FAULTS || isBinary(original[start])) throw new EnoughFaults();
  };
  const stream = new CommonTokenStream(lexer);
  try {
    stream.fill();
  } catch (thrown) {
    if (!(thrown instanceof EnoughFaults)) throw thrown;
  }
  if (faults.length > 0) return { faults };
  for (const token of plain.warning === undefined ? [] : stream.getTokens()) {
    const { start, end } = originalSpan(plain, spanOfToken(token));
    // The text is fixed first, since a token otherwise takes it from its place.
    Object.assign(token, { text: token.text, start, stop: end - 1 });
  }
  return { stream, faults };
}
