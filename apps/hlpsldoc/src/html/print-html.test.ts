import { expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { readDocument } from '../document/read-document';
import { HOSTILE, hostileModels, modelWith } from '../testing/hostile';
import { printHtml } from './print-html';

const pageOf = (text, file = 'model.hlpsl') => printHtml(readDocument(file, text));

const OWN_TAG = new RegExp(`<(?:${[
  '/?(?:h1|h2|p|pre|code|ul|ol|li|em|strong|sub|sup|br|nav|main|title)', '/a', '/span', 'span class="[a-z-]+"', 'ol class="source"',
  'li id="line-\\d+" value="\\d+"', 'a href="#line-\\d+"', 'a href="(?:https?://|ftp://|mailto:)[^"<>]*" rel="noreferrer"',
].join('|')})>`, 'g');

function expectOnlyOwnMarkup(page) {
  const filled = page.slice(page.indexOf('<title>'), page.indexOf('<style>')) + page.slice(page.indexOf('<main>'), page.lastIndexOf('<footer>'));
  expect(filled.replace(OWN_TAG, '')).not.toMatch(/[<>"]/);
}

test('a page has the sections, links to the roles, and the highlighted source with its own line numbers', () => {
  const page = pageOf('%% PROTOCOL: Ping\n%% PURPOSE: \\emph{Liveness}, see \\url{https://example.org/?a=1&b=2}\n%%HLPSL:\n%%% mine\nrole ping(A: agent) % first\n');
  expect(page).toContain('<title>Ping</title>');
  expect(page).toContain('<h2>Purpose</h2>\n<p><em>Liveness</em>, see <a href="https://example.org/?a=1&amp;b=2" rel="noreferrer">');
  expect(page).toContain('<nav>Roles: <a href="#line-5">ping</a></nav>');
  expect(page).toContain('<li id="line-5" value="5"><code><span class="keyword">role</span> <span class="role-name">ping</span>(A: <span class="type">agent</span>) <span class="comment">% first</span>');
  expect(page).not.toContain('mine');
});

test('a page loads nothing', () => {
  expect(pageOf('role r')).toContain("default-src 'none'");
  expect(pageOf('role r')).not.toMatch(/<script|<link|src=|url\(|@import/);
});

test.each(HOSTILE)('%j stays text', (text) => {
  expectOnlyOwnMarkup(pageOf(modelWith(text)));
  expectOnlyOwnMarkup(pageOf('', text));
});

test('markup and an address that is no link are shown', () => {
  expect(pageOf('%% NOTES: <b>&amp; \\url{javascript:go()}')).toContain('<p>&lt;b&gt;&amp;amp; <code>javascript:go()</code></p>');
});

test('no mixture of hostile text and broken structure gives markup', async () => {
  await fc.assert(fc.property(hostileModels, (model) => expectOnlyOwnMarkup(pageOf(model))), { seed: 1, numRuns: 200 });
});
