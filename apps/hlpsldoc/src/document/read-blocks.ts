// The paragraphs, lists and verbatim passages of a section's text.
import type { Block } from './document';
import { readInline, VERB } from './read-inline';
import { withoutBlankEnds } from './source-lines';

/** LaTeX's limit. */
const MAX_LIST_DEPTH = 4;

const SIGNS = new RegExp([
  String.raw`\\begin *\{verbatim\}(?<quoted>[^]*?)(?:\\end *\{verbatim\}|$)`,
  String.raw`\\begin *\{(?<opens>itemize|enumerate)\}`,
  String.raw`\\end *\{(?<closes>itemize|enumerate)\}`,
  String.raw`(?<item>\\item\b)`,
  // These two are only stepped over, so that what they hold is no sign.
  VERB,
  String.raw`\\\\`,
  String.raw`(?<lineStart>(?<![^\n]))`,
].join('|'), 'g');

const indentOf = (line: string): number => line.search(/\S|$/);

export function verbatim(lines: readonly string[]): Block[] {
  const isEmpty = (line: string): boolean => line.trim() === '';
  const kept = withoutBlankEnds(lines, isEmpty);
  const margin = kept.reduce((least, line) => (isEmpty(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return kept.length === 0 ? [] : [{ kind: 'verbatim', lines: kept.map((line) => line.slice(margin).trimEnd()) }];
}

const hasCommand = (line: string): boolean => /\\(?:[A-Za-z]{2}|\\)/.test(line);

/** An arrow that follows only a step's number and a name or two, as in `2. B -> A: M` and `1.1 A - {N}_K --> i`. */
const isMessageStep = (line: string): boolean => !hasCommand(line) && /^ *(?:[^ ]+ +){0,4}[^ ]*(?:->|<-)/.test(line.slice(0, 200));

function lineAt(text: string, start: number): string {
  const end = text.indexOf('\n', start);
  return text.slice(start, end < 0 ? text.length : end);
}

/** Message steps that were written without `verbatim`, with the further indented lines that continue them. */
function stepsAt(text: string, start: number): string[] {
  const lines: string[] = [];
  for (let offset = start; offset < text.length; offset += lines[lines.length - 1].length + 1) {
    const line = lineAt(text, offset);
    const continues = lines.length > 0 && !hasCommand(line) && indentOf(line) > indentOf(lines[0]);
    if (!continues && !isMessageStep(line)) break;
    lines.push(line);
  }
  return lines;
}

/** Any text is accepted: what is left open is closed at the end, and a sign that fits nowhere stays text. */
export function readBlocks(text: string, options: { readonly keepsLines: boolean }): Block[] {
  const outermost: Block[] = [];
  /** The items of each list that is open. */
  const lists: Block[][][] = [];
  const signs = new RegExp(SIGNS);
  let done = 0;

  const add = (blocks: readonly Block[]): void => {
    const items = lists.at(-1);
    if (blocks.length > 0 && items?.length === 0) items.push([]);
    (items?.at(-1) ?? outermost).push(...blocks);
  };
  const endParagraph = (end: number, next: number): void => {
    const content = readInline(text.slice(done, end), options);
    add(content.length === 0 ? [] : [{ kind: 'paragraph', content }]);
    done = signs.lastIndex = next;
  };

  for (let sign = signs.exec(text); sign !== null; sign = signs.exec(text)) {
    const { quoted, opens, closes, item, lineStart } = sign.groups as Partial<Record<string, string>>;
    const { index } = sign;
    if (quoted !== undefined) {
      endParagraph(index, signs.lastIndex);
      add(verbatim(quoted.split('\n')));
    } else if (opens !== undefined && lists.length < MAX_LIST_DEPTH) {
      endParagraph(index, signs.lastIndex);
      const items: Block[][] = [];
      add([{ kind: 'list', numbered: opens === 'enumerate', items }]);
      lists.push(items);
    } else if ((closes ?? item) !== undefined && lists.length > 0) {
      endParagraph(index, signs.lastIndex);
      if (item === undefined) lists.pop();
      else lists[lists.length - 1].push([]);
    } else if (lineStart !== undefined) {
      const steps = stepsAt(text, index);
      signs.lastIndex = index + 1;
      if (steps.length > 0 || lineAt(text, index).trim() === '') endParagraph(index, index + Math.max(1, steps.join('\n').length));
      add(verbatim(steps));
    }
  }
  endParagraph(text.length, text.length);
  return outermost;
}
