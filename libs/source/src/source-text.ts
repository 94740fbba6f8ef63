/** A range of a text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Lines count from 1 and columns from 0, as in AVISPA's messages. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface SourceText {
  /** The file's name as the user gave it; empty for standard input. */
  readonly name: string;
  readonly text: string;
  readonly lineStarts: readonly number[];
}

export function sourceText(name: string, text: string): SourceText {
  const lineStarts = [0];
  for (const lineBreak of text.matchAll(/\r\n?|\n/g)) lineStarts.push(lineBreak.index + lineBreak[0].length);
  return { name, text, lineStarts };
}

/** The index of the last of the ascending offsets that is at most `offset`. */
export function lastAtMost(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (offsets[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function positionAt({ lineStarts }: SourceText, offset: number): Position {
  const index = lastAtMost(lineStarts, offset);
  return { line: index + 1, column: offset - lineStarts[index] };
}

/** The text of a line, without its line break. */
export function lineText({ text, lineStarts }: SourceText, line: number): string {
  return text.slice(lineStarts[line - 1], lineStarts[line]).replace(/[\r\n]+$/, '');
}
