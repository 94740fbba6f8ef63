// HTML and SVG. Whatever is put into a template is escaped, unless it is markup itself.

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** XML has no way to write control characters or half a surrogate pair. */
const escaped = (text: string): string => text.replace(/[&<>"']|(?!\t)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? ' ');

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string' || typeof content === 'number') return escaped(String(content));
  return content ? content.map(sourceOf).join('') : '';
}

export function markup(template: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(template.reduce((source, piece, index) => source + sourceOf(contents[index - 1]) + piece));
}
