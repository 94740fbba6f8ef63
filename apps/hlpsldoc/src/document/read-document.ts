// Finds the `%% KEY: text` sections with which a model opens. Every other line goes into the listing.
import path from 'node:path';
import type { Block, Document, Inline, Section, SourceLine } from './document';
import { readBlocks, verbatim } from './read-blocks';
import { isBlank, publicLines, withoutBlankEnds } from './source-lines';

/** How a section is set whose text does not say it in LaTeX. */
type Layout = 'prose' | 'lines' | 'verbatim';

const KEYS: Readonly<Record<string, readonly [heading: string, layout: Layout]>> = {
  PROTOCOL: ['Protocol', 'prose'],
  VARIANT: ['Variant', 'prose'],
  PURPOSE: ['Purpose', 'prose'],
  REFERENCE: ['Reference', 'lines'],
  MODELER: ['Modeler', 'lines'],
  ALICE_BOB: ['Alice-Bob notation', 'verbatim'],
  LIMITATIONS: ['Limitations', 'prose'],
  PROBLEMS: ['Problems', 'lines'],
  CLASSIFICATION: ['Classification', 'lines'],
  ATTACKS: ['Attacks', 'prose'],
  NOTES: ['Notes', 'prose'],
};

const END_KEY = 'HLPSL';
const KEY_LINE = new RegExp(`^ *(${[...Object.keys(KEYS), END_KEY].join('|')})\\*?:`);

interface Draft {
  readonly key: string;
  readonly lines: string[];
}

const isCode = ({ pieces }: SourceLine): boolean => pieces.some(({ kind, text }) => kind !== 'comment' && text.trim() !== '');

/** What follows the `%%` of a line that holds no code. */
function documentationOn({ pieces }: SourceLine): string | undefined {
  const comment = pieces.map(({ text }) => text).join('').trim();
  return comment.startsWith('%%') ? comment.slice(2) : undefined;
}

const keyOn = (line: SourceLine): string | undefined => KEY_LINE.exec(documentationOn(line) ?? '')?.[1];

function divide(lines: readonly SourceLine[]): { drafts: Draft[]; listing: SourceLine[] } {
  const opening = lines.slice(0, lines.some(isCode) ? lines.findIndex(isCode) : lines.length);
  const end = opening.findIndex((line) => keyOn(line) === END_KEY);
  const header = end < 0 ? opening : opening.slice(0, end);
  const lastKey = header.findLastIndex((line) => keyOn(line) !== undefined);
  // Without `%%HLPSL:`, a comment after an empty line is taken to be about the first role.
  const gap = end < 0 ? header.findIndex((line, index) => index > lastKey && isBlank(line)) : -1;
  const documented = gap < 0 ? header : header.slice(0, gap);

  const drafts: Draft[] = [];
  const others: SourceLine[] = [];
  for (const line of documented) {
    const [text, key, current] = [documentationOn(line), keyOn(line), drafts.at(-1)];
    if (text !== undefined && key !== undefined) drafts.push({ key, lines: [text.replace(KEY_LINE, (found) => ' '.repeat(found.length))] });
    else if (current !== undefined && (text !== undefined || isBlank(line))) current.lines.push(text ?? '');
    else others.push(line);
  }
  const isBareEnd = end >= 0 && documentationOn(lines[end])?.replace(KEY_LINE, '') === '';
  return { drafts, listing: withoutBlankEnds([...others, ...lines.slice(documented.length + Number(isBareEnd))], isBlank) };
}

function blocksOf({ key, lines }: Draft): Block[] {
  const [, layout] = KEYS[key];
  const text = lines.join('\n');
  if (layout === 'verbatim' && !/\\(?:[A-Za-z]{2}|_)/.test(text)) return verbatim(lines);
  return readBlocks(text, { keepsLines: layout === 'lines' && !/\\begin\b|\\\\/.test(text) });
}

function wordsOf(inline: Inline): string {
  switch (inline.kind) {
    case 'text':
      return inline.text;
    case 'styled':
      return inline.content.map(wordsOf).join('');
    case 'url':
      return inline.address;
    case 'break':
      return ' ';
  }
}

/** The first paragraph of PROTOCOL is the title; without one, the file's name is. */
export function readDocument(file: string, text: string): Document {
  const { drafts, listing } = divide(publicLines(text));
  const named = drafts.find(({ key }) => key === 'PROTOCOL');
  let title = path.basename(file, '.hlpsl') || 'HLPSL model';
  const sections = drafts.map((draft): Section => {
    const [[heading], blocks] = [KEYS[draft.key], blocksOf(draft)];
    const first = blocks.at(0);
    if (draft !== named || first?.kind !== 'paragraph') return { heading, blocks };
    title = first.content.map(wordsOf).join('').trim() || title;
    return { heading, blocks: blocks.slice(1) };
  });
  return { title, sections: sections.filter(({ blocks }) => blocks.length > 0), listing };
}
