// Text that was copied out of a paper or a word processor, read as it was meant.
import { listInWords, type Diagnostic } from './diagnostic';
import { lastAtMost, type Span } from './source-text';

/** The plain spelling, and the characters that stand for it. */
const SPELLINGS: Readonly<Record<string, string>> = {
  "'": '’‘′´ʹʼ‛',
  '"': '“”„',
  '/\\': '∧⋀˄',
  '\\/': '∨⋁˅',
  '/=': '≠',
  '<=': '≤⩽',
  ':=': '≔',
  '->': '→⟶',
  '=>': '⇒⟹',
  '[]': '□◻',
  '-': '−‐‑‒–',
  '--': '—',
  '|': '∣│',
  '/': '∕⁄',
  '\\': '∖',
  ':': '∶',
  '*': '∗',
  '~': '∼˜',
  ' ': '\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000',
  '\n': '\v\u2028\u2029',
  '': '\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff',
};

/** Ligatures, full-width forms and the letters of formula editors. Not superscripts: g² is not the name g2. */
const COMPATIBLE = /[\ufb00-\ufb06\uff01-\uff5e\u210e\u{1d400}-\u{1d6a3}\u{1d7ce}-\u{1d7ff}]/u;

const COMMENT = /%[^\r\n\v\u2028\u2029]*/u;

/** What may have a plainer spelling: a comment that starts with a full-width sign, or any one unusual character. */
const CANDIDATE = /％[^\r\n\v\u2028\u2029]*|[^ -~\t\r\n\f]/u;

const LISTED = 4;

function plainSpelling(found: string): string {
  if (found.startsWith('％')) return `%${found.slice(1)}`;
  if (COMPATIBLE.test(found)) return found.normalize('NFKC');
  return Object.keys(SPELLINGS).find((plain) => SPELLINGS[plain].includes(found)) ?? found;
}

/** A visible character in quotes, and any other by its code. */
export const showCharacter = (character: string): string =>
  /[\p{Z}\p{C}]/u.test(character) ? `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}` : `"${character}"`;

const showPlain = (plain: string): string => ({ '': 'nothing', ' ': 'a space', '\n': 'a line break' })[plain] ?? `"${plain}"`;

function warningFor(start: number, count: number, readings: ReadonlyMap<string, string>): Diagnostic {
  const [first] = readings.keys();
  const listed = [...readings].slice(0, LISTED).map(([character, plain]) => `${showCharacter(character)} as ${showPlain(plain)}`);
  const subject = count === 1 ? 'A typographic character is' : `${count} typographic characters are`;
  return {
    severity: 'warning',
    code: 'typographic-character',
    span: { start, end: start + first.length },
    message: `${subject} read as meant: ${listInWords(readings.size > LISTED ? [...listed, 'others'] : listed, 'and')}.`,
    hint: "Text that is copied from a paper has these. AVISPA's own tools refuse them.",
  };
}

export interface PlainText {
  readonly text: string;
  /** Where the character at an offset of `text` stands in the original. */
  readonly originOf: (offset: number) => number;
  readonly original: string;
  /** One for all replacements, at the first; absent if there are none. */
  readonly warning?: Diagnostic;
}

/** What `kept` matches is left alone; it must have no groups. */
export function plainText(original: string, kept: RegExp = COMMENT): PlainText {
  const spellings = new Map<string, string>();
  const readings = new Map<string, string>();
  // From each of `starts` on, offsets differ from the original's by the same entry of `shifts`.
  const [starts, shifts] = [[0], [0]];
  let [count, first] = [0, 0];
  const text = original.replace(new RegExp(`(${kept.source})|${CANDIDATE.source}`, 'gu'), (found: string, keptText: string | undefined, offset: number) => {
    if (keptText !== undefined) return found;
    const plain = spellings.get(found) ?? plainSpelling(found);
    spellings.set(found, plain);
    if (plain === found) return found;
    if (count++ === 0) first = offset;
    readings.set(...(found.startsWith('％') ? (['％', '%'] as const) : ([found, plain] as const)));
    if (plain.length !== found.length) {
      const shift = shifts[shifts.length - 1];
      starts.push(offset - shift + plain.length);
      shifts.push(shift + found.length - plain.length);
    }
    return plain;
  });
  const originOf = (offset: number): number => {
    const index = lastAtMost(starts, offset);
    // All letters of a ligature come from its one character.
    const last = index + 1 < starts.length ? starts[index + 1] + shifts[index + 1] - 1 : Infinity;
    return Math.min(offset + shifts[index], last);
  };
  return { text, originOf, original, warning: count === 0 ? undefined : warningFor(first, count, readings) };
}

export function originalSpan({ originOf, original }: PlainText, { start, end }: Span): Span {
  if (end <= start) return { start: originOf(start), end: originOf(start) };
  const last = originOf(end - 1);
  return { start: originOf(start), end: last + String.fromCodePoint(original.codePointAt(last) ?? 0).length };
}
