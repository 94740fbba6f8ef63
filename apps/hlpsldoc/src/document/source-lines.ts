// The highlighted text, line by line, without its private comments.
import { isPrivate } from '../private-comments';
import type { SourceLine } from './document';
import { highlightHlpsl, type Piece } from './highlighting';

const TAB_WIDTH = 8;

export const isBlank = ({ pieces }: SourceLine): boolean => pieces.every(({ text }) => text.trim() === '');

function withoutTabs(pieces: readonly Piece[]): Piece[] {
  let column = 0;
  const expand = (run: string): string => {
    const expanded = run === '\t' ? ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)) : run;
    column += expanded.length;
    return expanded;
  };
  return pieces.map(({ kind, text }) => ({ kind, text: text.replace(/\t|[^\t]+/g, expand) }));
}

function splitIntoLines(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const { kind, text } of pieces) {
    for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) lines.push([]);
      if (part !== '') lines[lines.length - 1].push({ kind, text: part });
    }
  }
  return lines;
}

export function publicLines(text: string): SourceLine[] {
  return splitIntoLines(highlightHlpsl(text)).flatMap((pieces, index) => {
    const line = { number: index + 1, pieces: withoutTabs(pieces.filter((piece) => piece.kind !== 'comment' || !isPrivate(piece.text))) };
    return line.pieces.length < pieces.length && isBlank(line) ? [] : [line];
  });
}

export function withoutBlankEnds<Line>(lines: readonly Line[], isEmpty: (line: Line) => boolean): Line[] {
  const isFilled = (line: Line): boolean => !isEmpty(line);
  return lines.slice(Math.max(0, lines.findIndex(isFilled)), lines.findLastIndex(isFilled) + 1);
}
