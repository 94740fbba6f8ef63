// The simple LaTeX within a paragraph. Whatever is not known here is text, backslashes and all.
import type { Inline, Style } from './document';
import { ACCENTS, MATH_SYMBOLS, TEXT_SYMBOLS } from './notation';

// A search for the end of a construct is bounded, so that many unclosed ones do not make reading quadratic.
export const VERB = String.raw`\\verb(?<mark>[^A-Za-z\s*])(?<code>[^\n]{0,500}?)\k<mark>`;
const MAX_DEPTH = 12;

const STYLES: ReadonlyMap<string, Style> = new Map(Object.entries({
  emph: 'emphasis', textit: 'emphasis', mathit: 'emphasis', em: 'emphasis', it: 'emphasis',
  textbf: 'bold', mathbf: 'bold', bf: 'bold', texttt: 'code', mathtt: 'code', tt: 'code',
} as const));

const ESCAPED_SIGNS = '_%&#${}';

const SIGNS = new RegExp([
  VERB,
  String.raw`\\url *\{(?<address>[^{}]{1,2000})\}`,
  String.raw`(?<bare>\bhttps?://[^\s\\<>"{}]*[\w/=#])`,
  String.raw`\\cite *(?:\[(?<page>[^\][]{0,100})\])?\{(?<keys>[^{}]{1,500})\}`,
  String.raw`\\(?<styled>emph|text(?:it|bf|tt)|math(?:it|bf|tt)) *\{`,
  String.raw`\{\\(?<switched>em|it|bf|tt)\b *`,
  String.raw`\\(?<accent>[\x60'^~=."]|[uHvrdc](?![A-Za-z]) *)(?:\{(?<braced>[A-Za-z]|\\i)\}|(?<letter>[A-Za-z]|\\i\b))`,
  String.raw`(?<lineBreak>\\\\\s*|\\newline\b\s*)`,
  String.raw`\\(?<word>[A-Za-z]+)(?:\{\})?`,
  String.raw`\\(?<escaped>[^])`,
  String.raw`\$(?<formula>[^$\s](?:[^$]{0,500}[^$\s])?)\$(?!\d)`,
  String.raw`\x60\x60(?<quotation>[^\x60]{0,500}?)''`,
  String.raw`(?<script>[_^])(?:\{|(?<small>[A-Za-z0-9]))`,
  String.raw`(?<tie>(?<=[^\s/])~)`,
  String.raw`[{}\n]`,
].join('|'), 'g');

/** Braces around a command only group. Others are shown, since in `{M}_K` they mean encryption. */
const GROUP = /\{(?=\\(?:emph|text|math|url|cite|verb|[`'^~=."]|[uHvrdc][ {]|(?:ss|[oOlL]|ae|AE|oe|OE|aa|AA)\}))/y;

interface Setting {
  readonly keepsLines: boolean;
  readonly isFormula?: boolean;
}

interface Group {
  readonly content: Inline[];
  /** What its closing brace shows. */
  readonly closer: '' | '}';
}

function read(source: string, setting: Setting): Inline[] {
  const groups: Group[] = [{ content: [], closer: '}' }];
  const current = (): Inline[] => groups[groups.length - 1].content;
  const add = (inline: Inline): unknown => current().push(inline);
  const addText = (text: string): void => {
    const last = current().at(-1);
    if (last?.kind === 'text') current()[current().length - 1] = { kind: 'text', text: last.text + text };
    else if (text !== '') add({ kind: 'text', text });
  };
  const open = (style: Style, written: string): void => {
    const isTooDeep = groups.length > MAX_DEPTH;
    const content: Inline[] = isTooDeep ? current() : [];
    if (isTooDeep) addText(written);
    else add({ kind: 'styled', style, content });
    groups.push({ content, closer: isTooDeep ? '}' : '' });
  };
  const openBrace = (index: number): void => {
    GROUP.lastIndex = index;
    const isShown = !GROUP.test(source);
    if (isShown) addText('{');
    groups.push({ content: current(), closer: isShown ? '}' : '' });
  };
  const addStyled = (style: Style, text: string): unknown => add({ kind: 'styled', style, content: [{ kind: 'text', text }] });

  const signs = new RegExp(SIGNS);
  let done = 0;
  for (let sign = signs.exec(source); sign !== null; sign = signs.exec(source)) {
    const [written] = sign;
    const parts = sign.groups as Partial<Record<string, string>>;
    const { code, address = parts.bare, page, keys, accent, letter = parts.braced, word, escaped, formula, quotation, script, small } = parts;
    const style = STYLES.get(parts.styled ?? parts.switched ?? '');
    const scriptStyle = script === '_' ? 'subscript' : 'superscript';
    // Outside a formula these two are text, and what follows them is read on its own.
    if (script !== undefined && !setting.isFormula) {
      signs.lastIndex = sign.index + 1;
      continue;
    }
    addText(source.slice(done, sign.index));
    done = signs.lastIndex;
    if (code !== undefined) addStyled('code', code);
    else if (address !== undefined) add({ kind: 'url', address: address.replace(/\s/g, '') });
    else if (keys !== undefined) addText(`[${[...keys.split(','), page ?? []].flat().map((key) => key.trim().replace(/\s+/g, ' ')).join(', ')}]`);
    else if (style !== undefined) open(style, written);
    else if (accent !== undefined) addText(`${letter?.at(-1)}${ACCENTS.get(accent.trim())}`.normalize());
    else if (word !== undefined) addText(TEXT_SYMBOLS.get(word) ?? MATH_SYMBOLS.get(word) ?? written);
    else if (escaped !== undefined) addText(/[\s,]/.test(escaped) ? ' ' : ESCAPED_SIGNS.includes(escaped) ? escaped : written);
    else if (formula !== undefined) add({ kind: 'styled', style: 'emphasis', content: read(formula, { keepsLines: false, isFormula: true }) });
    else if (quotation !== undefined) current().push(...read(`“${quotation}”`, setting));
    else if (small !== undefined) addStyled(scriptStyle, small);
    else if (script !== undefined) open(scriptStyle, written);
    else if (parts.tie !== undefined) addText('\u00a0');
    else if (written === '{') openBrace(sign.index);
    else if (written === '}') addText(groups.length > 1 ? (groups.pop()?.closer ?? '') : '}');
    else if (parts.lineBreak !== undefined || setting.keepsLines) add({ kind: 'break' });
    else addText(' ');
  }
  addText(source.slice(done));
  return groups[0].content;
}

export function readInline(paragraph: string, setting: { readonly keepsLines: boolean }): Inline[] {
  const content = read(paragraph.split('\n').map((line) => line.trim()).join('\n').trim(), setting);
  return content.slice(0, content.findLastIndex((inline) => inline.kind !== 'break') + 1);
}
