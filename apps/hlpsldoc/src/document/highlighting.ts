// A text cut into pieces for colouring. Only the lexer is used, so a faulty or unfinished model is cut as well as any.
import { ALGEBRAIC_OPERATORS, EVENTS, lexHlpsl, TYPE_KEYWORDS, type Lexeme } from '@avispa/hlpsl';

export type PieceKind = 'plain' | 'comment' | 'keyword' | 'type' | 'builtin' | 'role-name' | 'arrow' | 'unknown';

export interface Piece {
  readonly kind: PieceKind;
  readonly text: string;
}

const BUILTINS: ReadonlySet<string> = new Set(['new', 'inv', 'cons', 'delete', 'in', 'not', 'start', 'iknows', ...ALGEBRAIC_OPERATORS, ...EVENTS.keys()]);

function kindOf(lexemes: readonly Lexeme[], index: number): PieceKind {
  const { kind, text } = lexemes[index];
  if (kind === 'UNKNOWN') return 'unknown';
  if (kind === 'REACTS' || kind === 'ACTS') return 'arrow';
  if (kind === 'CONSTANT' && lexemes[index - 1]?.kind === 'ROLE' && lexemes[index - 2]?.kind !== 'END') return 'role-name';
  if (kind === 'SET' || TYPE_KEYWORDS.has(text)) return 'type';
  if (BUILTINS.has(text)) return 'builtin';
  return kind !== 'CONSTANT' && /^[a-z]/.test(text) ? 'keyword' : 'plain';
}

/** The pieces spell the text. None is empty, and only a plain one holds a line break. */
export function highlightHlpsl(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  const add = (kind: PieceKind, end: number): void => {
    if (end <= done) return;
    const joined = pieces.at(-1)?.kind === kind ? pieces.pop()?.text : undefined;
    pieces.push({ kind, text: (joined ?? '') + text.slice(done, end) });
    done = end;
  };
  // The lexer skips comments and space, so they are what lies between its tokens.
  const addSkipped = (end: number): void => {
    const from = done;
    for (const comment of text.slice(from, end).matchAll(/[%％][^\r\n\v\u2028\u2029]*/g)) {
      add('plain', from + comment.index);
      add('comment', from + comment.index + comment[0].length);
    }
    add('plain', end);
  };
  const lexemes = lexHlpsl(text);
  for (const [index, { span }] of lexemes.entries()) {
    addSkipped(span.start);
    add(kindOf(lexemes, index), span.end);
  }
  addSkipped(text.length);
  return pieces;
}
