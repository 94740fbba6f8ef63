// Any text as LaTeX that only prints it. The result is ASCII and uses no package, so it suits any document's encodings.
import { ACCENTS, MATH_SYMBOLS, TEXT_SYMBOLS } from '../document/notation';

export type Font = 'roman' | 'typewriter';

const byCharacter = (table: ReadonlyMap<string, string>): Map<string, string> => new Map([...table].reverse().map(([name, character]) => [character, name]));
const [ACCENT_NAMES, TEXT_NAMES, MATH_NAMES] = [ACCENTS, TEXT_SYMBOLS, MATH_SYMBOLS].map(byCharacter);

/** Signs that TeX or babel would act on. Only the typewriter font has all of them at their ASCII codes. */
const SPECIAL = '\\{}$&#%_^~"`';

const ROMAN: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}', '{': '\\{', '}': '\\}', '&': '\\&', '#': '\\#', '%': '\\%', _: '\\_', '`': '\\textquoteleft{}',
  '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}',
};

/** A line may break within a word that is longer than this, such as a term or an address. */
const LONGEST_RUN = 24;

function beyondAscii(character: string, font: Font): string {
  const [base, ...marks] = character.normalize('NFD');
  const accents = marks.map((mark) => ACCENT_NAMES.get(mark));
  if (/[A-Za-z]/.test(base) && accents.length === 1 && accents[0] !== undefined) {
    const accented = `\\${accents[0]}{${base === 'i' && !'cd'.includes(accents[0]) ? '\\i' : base}}`;
    // The typewriter font has other signs in the places of these two accents.
    return font === 'typewriter' && '.H'.includes(accents[0]) ? `\\textrm{${accented}}` : accented;
  }
  if (TEXT_NAMES.has(character)) return font === 'roman' ? `\\${TEXT_NAMES.get(character)}{}` : `\\textrm{\\${TEXT_NAMES.get(character)}}`;
  if (MATH_NAMES.has(character)) return `\\ensuremath{\\${MATH_NAMES.get(character)}}`;
  const compatible = character.normalize('NFKC');
  if (/^[A-Za-z]+$/.test(compatible)) return compatible;
  return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
}

function spell(character: string, previous: string, font: Font): string {
  if (character === '\u00a0') return '~';
  if (character === ' ') return previous !== ' ' ? ' ' : font === 'typewriter' ? '\\ ' : '';
  if (character < ' ' || character > '~') return beyondAscii(character, font);
  if (font === 'roman' && character in ROMAN) return ROMAN[character];
  if (!SPECIAL.includes(character)) return character;
  const glyph = `\\symbol{${character.charCodeAt(0)}}`;
  return font === 'roman' ? `\\texttt{${glyph}}` : glyph;
}

/** Pairs that a font would join into one sign, such as the dash in `-->`. */
const isLigature = (first: string, second: string): boolean => /^(?:([-',<>`])\1|[!?]`)$/.test(first + second);

export function escapeLatex(text: string, font: Font): string {
  let [previous, run] = ['', 0];
  return Array.from(text.normalize().replace(/[^\S\u00a0]/g, ' '), (character) => {
    run = character === ' ' ? 0 : run + 1;
    const joint = run > 1 && run % LONGEST_RUN === 1 ? '\\penalty500{}' : isLigature(previous, character) ? '{}' : '';
    const spelt = spell(character, previous, font);
    previous = character;
    return joint + spelt;
  }).join('');
}

/** TeX reads lines of a limited length. Since `\\` is never written, every backslash starts a command, and a line may end before it. */
const fold = (line: string): string =>
  line.replace(/(.{120,}?)(?:(?=\\)|(?<!\\) (?=\S))/gy, (found, kept: string) => (found === kept ? `${kept}%\n` : `${kept}\n`));

export const foldLines = (latex: string): string => latex.split('\n').map(fold).join('\n');
