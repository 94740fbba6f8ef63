import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { printMermaid } from './charts/mermaid';
import { printSvg, svgPages } from './charts/svg';
import { markup } from './markup';
import { underlined } from './text/layout';
import { wrap } from './wrapping';

const chartOf = (...texts) => ({
  title: 'Run',
  caption: '',
  lanes: [{ name: '(a,3)', role: 'alice' }, { name: '(b,4)', role: 'bob' }],
  rows: texts.map((text) => ({ kind: 'message', from: '(a,3)', to: '(b,4)', text })),
});

describe('wrapping', () => {
  it('loses nothing and keeps to the width', async () => {
    await fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'ab.,{} 😀'), maxLength: 80 }), fc.integer({ min: 2, max: 30 }), (text, width) => {
      const pieces = wrap(text, width);
      return pieces.join('') === text && pieces.every((piece) => piece.length <= width && piece.isWellFormed());
    }), { seed: 1 });
  });

  it('breaks a message between its outer fields, and a name between its words', () => {
    expect(wrap('{a.b.c}_key.{d.e.f}_key', 18)).toEqual(['{a.b.c}_key.', '{d.e.f}_key']);
    expect(wrap('authenticationServer', 15)).toEqual(['authentication', 'Server']);
  });

  it('keeps a mark under its field on a later line', () => {
    const text = `${'field.'.repeat(20)}odd`;
    const [, line, carets] = underlined('  sent  ', { text, marks: [{ start: text.length - 3, end: text.length }] });
    expect([carets.trim(), carets.indexOf('^')]).toEqual(['^^^', line.indexOf('odd')]);
  });
});

describe('text stays text', () => {
  it('in markup, where only nested templates pass unescaped', () => {
    expect(markup`<p title="${'"\0'}">${['<b>&', markup`<br>`, false, 0]}</p>`.source).toBe('<p title="&quot; ">&lt;b&gt;&amp;<br>0</p>');
  });

  it('in SVG', () => {
    expect(printSvg(chartOf('</text><script>'))).toContain('>&lt;/text&gt;&lt;script&gt;</text>');
  });

  it('in Mermaid', () => {
    expect(printMermaid(chartOf('a;\n%%{x}<b>#')).split('\n')[4]).toBe('    P1->>P2: a#59; #37;#37;{x}#60;b#62;#35;');
  });
});

describe('a long chart', () => {
  it('is cut into pages that each name the lanes, and has every message once', () => {
    const texts = Array.from({ length: 60 }, (_, index) => `m${index}`);
    const pages = svgPages(chartOf(...texts)).map(({ source }) => source);
    expect(pages.length).toBeGreaterThan(2);
    expect(pages.filter((page) => page.includes('>alice<'))).toEqual(pages);
    expect(pages.join('').match(/(?<=>)m\d+(?=<)/g)).toEqual(texts);
  });
});
