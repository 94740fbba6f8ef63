// A documented model as one web page.
import { Markup, markup, wholePage, type Content } from '@avispa/rendering';
import { LISTING_HEADING, type Block, type Document, type Inline, type SourceLine, type Style } from '../document/document';

const OWN_STYLE = new Markup(`
pre { margin: .8rem 0; padding: .6rem .9rem; overflow-x: auto; background: #f5f7fa; }
li > p { margin: .2rem 0; }
.source li { min-height: 1.45em; }
.keyword { color: #1a4f9c; font-weight: bold; }
.role-name, .arrow { font-weight: bold; }
.type { color: var(--good); }
.builtin { color: #7b2d8e; }
.comment { color: var(--faint); font-style: italic; }
.unknown { color: var(--alarm); text-decoration: underline wavy; }
`);

const TAGS: Readonly<Record<Style, string>> = { emphasis: 'em', bold: 'strong', code: 'code', subscript: 'sub', superscript: 'sup' };

/** Any other scheme, such as `javascript:`, could run or open something on the reader's machine. */
const isLinkable = (address: string): boolean => /^(?:https?:\/\/|ftp:\/\/|mailto:)/i.test(address);

function inline(part: Inline): Content {
  switch (part.kind) {
    case 'text':
      return part.text;
    case 'styled':
      return markup`<${TAGS[part.style]}>${part.content.map(inline)}</${TAGS[part.style]}>`;
    case 'url':
      return isLinkable(part.address) ? markup`<a href="${part.address}" rel="noreferrer">${part.address}</a>` : markup`<code>${part.address}</code>`;
    case 'break':
      return markup`<br>\n`;
  }
}

function block(part: Block): Markup {
  switch (part.kind) {
    case 'paragraph':
      return markup`<p>${part.content.map(inline)}</p>\n`;
    case 'verbatim':
      return markup`<pre><code>${part.lines.map((line) => markup`${line}\n`)}</code></pre>\n`;
    case 'list': {
      const tag = part.numbered ? 'ol' : 'ul';
      return markup`<${tag}>\n${part.items.map((item) => markup`<li>${item.map(block)}</li>\n`)}</${tag}>\n`;
    }
  }
}

function sourceLine({ number, pieces }: SourceLine): Markup {
  const code = pieces.map(({ kind, text }) => (kind === 'plain' ? text : markup`<span class="${kind}">${text}</span>`));
  return markup`<li id="line-${number}" value="${number}"><code>${code}</code></li>\n`;
}

function roleIndex(listing: readonly SourceLine[]): Content {
  const links = listing.flatMap(({ number, pieces }) =>
    pieces.filter(({ kind }) => kind === 'role-name').map(({ text }) => markup`<a href="#line-${number}">${text}</a>`));
  return links.length > 0 && markup`<nav>Roles: ${links.map((link, index) => [index > 0 && ', ', link])}</nav>\n`;
}

export function printHtml({ title, sections, listing }: Document): string {
  const documentation = sections.map(({ heading, blocks }) => markup`<h2>${heading}</h2>\n${blocks.map(block)}`);
  const source = markup`<h2>${LISTING_HEADING}</h2>\n${roleIndex(listing)}<ol class="source">\n${listing.map(sourceLine)}</ol>`;
  return wholePage(title, markup`<h1>${title}</h1>\n${documentation}${source}`, OWN_STYLE);
}
