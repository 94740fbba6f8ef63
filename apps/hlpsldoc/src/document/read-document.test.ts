import { expect, test } from '@jest/globals';
import { readDocument } from './read-document';

function showInline(part) {
  if (part.kind === 'styled') return `<${part.style} ${part.content.map(showInline).join('')}>`;
  return part.text ?? (part.kind === 'url' ? `<url ${part.address}>` : '<break>');
}

function show(block) {
  if (block.kind === 'paragraph') return block.content.map(showInline).join('');
  return block.kind === 'verbatim' ? { verbatim: block.lines } : { [block.numbered ? 'numbered' : 'list']: block.items.map((item) => item.map(show)) };
}

const read = (...lines) => readDocument('models/ping.hlpsl', lines.join('\n'));
const sectionsOf = (document) => document.sections.map(({ heading, blocks }) => [heading, ...blocks.map(show)]);
const listingOf = (document) => document.listing.map(({ number, pieces }) => `${number} ${pieces.map(({ text }) => text).join('')}`);
const section = (key, text) => read(`%% ${key}: ${text.replaceAll('\n', '\n%% ')}`).sections[0].blocks.map(show);

test('the opening comments become sections, and all other public lines the listing', () => {
  const document = read(
    '% Licence', '%% PROTOCOL: \\emph{Ping}:', '%%   a test', '%%PURPOSE: One', '%%% private', '%% K_AB: two', '', '%% three', '%% VARIANT:',
    '%%  HLPSL:', '%% The first role', 'role\tr %%% private', '', '%% NOTES: late', '',
  );
  expect(document.title).toBe('Ping: a test');
  expect(sectionsOf(document)).toEqual([['Purpose', 'One K_AB: two', 'three']]);
  expect(listingOf(document)).toEqual(['1 % Licence', '11 %% The first role', '12 role    r ', '13 ', '14 %% NOTES: late']);
});

test('without the closing key, a comment after an empty line belongs to the listing', () => {
  const document = read('%% PURPOSE: One', '', '%% NOTES: Two', '', '%% The first role', 'role r');
  expect(sectionsOf(document)).toEqual([['Purpose', 'One'], ['Notes', 'Two']]);
  expect(listingOf(document)).toEqual(['5 %% The first role', '6 role r']);
});

test('a model without sections is named after its file, and keeps its comments', () => {
  const document = read('%% About it\r', 'role (((');
  expect([document.title, document.sections, listingOf(document)]).toEqual(['ping', [], ['1 %% About it', '2 role (((']]);
  expect(readDocument('', '')).toEqual({ title: 'HLPSL model', sections: [], listing: [] });
});

test.each([
  ['\\emph{a \\textbf{b}} {\\tt \\{M\\}\\_K} {\\texttt{c}}', '<emphasis a <bold b>> <code {M}_K> <code c>'],
  ['M\\"oller, Vigan\\`{o}, Fran\\c cois, {\\"O}z, na\\"{\\i}, Gro{\\ss}', 'Möller, Viganò, François, Öz, naï, Groß'],
  ['\\verb!{A}_K \\item! and\\\\\nmore\\\\', '<code {A}_K \\item> and<break>more'],
  ['in~\\cite[p. 4]{a,b} at http://example.org/~x. Or \\url{ftp://example.org/a_b}', 'in\u00a0[a, b, p. 4] at <url http://example.org/~x>. Or <url ftp://example.org/a_b>'],
  ['$g^x \\oplus K_{ab}$ costs $5 or $6', '<emphasis g<superscript x> ⊕ K<subscript ab>> costs $5 or $6'],
  ["``so'' {N''}_K and g^{x} 100%", "“so” {N''}_K and g^{x} 100%"],
  ['\\input{x} \\item } \\end{itemize} \\emph{open', '\\input{x} \\item } \\end{itemize} <emphasis open>'],
  ['\\emph{{M}_K} {\\input x}', '<emphasis {M}_K> {\\input x}'],
])('%j reads as %j', (text, shown) => {
  expect(section('NOTES', text)).toEqual([shown]);
});

test('lists nest, hold verbatim text, and are closed at the end of their section', () => {
  expect(section('NOTES', 'a\n\\begin{itemize} b\n\\item c\n\\begin{enumerate}\\item d\\end{enumerate}\n\\item\n\\begin{verbatim}\n  \\item e\n\n    f\n\\end{verbatim} g'))
    .toEqual(['a', { list: [['b'], ['c', { numbered: [['d']] }], [{ verbatim: ['\\item e', '', '  f'] }, 'g']] }]);
});

test('nesting beyond what LaTeX takes stays text', () => {
  expect(section('NOTES', '\\begin{itemize}'.repeat(5))).toEqual([{ list: [[{ list: [[{ list: [[{ list: [['\\begin{itemize}']] }]] }]] }]] }]);
  expect(section('NOTES', '\\emph{'.repeat(5000))[0].match(/<emphasis/g)).toHaveLength(12);
});

test('text without LaTeX keeps the layout that its section needs', () => {
  expect(section('ALICE_BOB', '\n K = h(N)\n   A sends {N}_K')).toEqual([{ verbatim: ['K = h(N)', '  A sends {N}_K'] }]);
  expect(section('MODELER', '\nOne\nTwo')).toEqual(['One<break>Two']);
  expect(section('ATTACKS', 'A replay:\ni -> (a,3): N.\n    M\n(a,3) -> i: N\nThat is\nall.'))
    .toEqual(['A replay:', { verbatim: ['i -> (a,3): N.', '    M', '(a,3) -> i: N'] }, 'That is all.']);
});
