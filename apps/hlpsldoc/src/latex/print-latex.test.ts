import { expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { ACCENTS, MATH_SYMBOLS, TEXT_SYMBOLS } from '../document/notation';
import { readDocument } from '../document/read-document';
import { HOSTILE, hostileModels, modelWith } from '../testing/hostile';
import { escapeLatex } from './escaping';
import { printLatex } from './print-latex';

const latexOf = (text, standalone = false, file = 'model.hlpsl') => printLatex(readDocument(file, text), { standalone });

const OWN_COMMANDS = new Set([
  ...'section subsection item relax emph textbf texttt textrm textsubscript textsuperscript leavevmode newline symbol penalty ensuremath'.split(' '),
  ...'textbackslash textless textgreater textbar hlpslcode hlpslline hlpslkeyword hlpsltype hlpslbuiltin hlpslcomment'.split(' '),
  ...' {}&#%_', ...ACCENTS.keys(), ...TEXT_SYMBOLS.keys(), ...MATH_SYMBOLS.keys(),
]);

/** Reads the text as TeX would: only our commands, no active sign, and every group closed. */
function expectOnlyOwnCommands(latex) {
  const body = latex.slice(latex.indexOf('\\section')).replace(/(?<!\\)%\n/g, '');
  expect(body).toMatch(/^[\n -~]*$/);
  const open = [];
  for (const [sign, edge, environment, command] of body.matchAll(/\\(begin|end)\{(itemize|enumerate|flushleft)\}|\\([A-Za-z]+|[^])|[{}$&#%_^"]/g)) {
    if (command !== undefined) expect(OWN_COMMANDS.has(command) || command).toBe(true);
    else if (edge === 'begin' || sign === '{') open.push(environment ?? '}');
    else expect(environment ?? sign).toBe(open.pop());
  }
  expect(open).toEqual([]);
}

test('the output is a section that needs no package, and with -standalone a document that needs one', () => {
  const model = '%% PROTOCOL: Ping & pong\n%% NOTES: \\begin{itemize}\\item [1] \\emph{a}\\end{itemize}\nrole r(A:  agent)';
  expect(latexOf(model)).toContain('\\section{Ping \\& pong}\n\n\\subsection*{Notes}\n\\begin{itemize}\n\\item\\relax [1] \\emph{a}\n\\end{itemize}');
  expect(latexOf(model)).toContain('\\hlpslline{3}{\\hlpslkeyword{role} r(A: \\ \\hlpsltype{agent})}');
  expect(latexOf(model)).not.toMatch(/documentclass|usepackage|\{document\}/);
  expect(latexOf(model, true).match(/\\(?:documentclass|usepackage|begin\{document|end\{document).*/g))
    .toEqual(['\\documentclass[a4paper]{article}', '\\usepackage{color}', '\\begin{document}', '\\end{document}']);
});

test.each([
  ['Zürich, naïve, Straße', 'roman', 'Z\\"{u}rich, na\\"{\\i}ve, Stra\\ss{}e'],
  ['A → B, α, 中', 'roman', 'A \\ensuremath{\\rightarrow} B, \\ensuremath{\\alpha}, [U+4E2D]'],
  ['^^5c\\x', 'typewriter', '\\symbol{94}\\symbol{94}5c\\symbol{92}x'],
  ["--|> N''", 'typewriter', "-{}-|> N'{}'"],
  ['a<b   {M}_K', 'roman', 'a\\textless{}b \\{M\\}\\_K'],
])('%j in %s type is %s', (text, font, latex) => {
  expect(escapeLatex(text, font)).toBe(latex);
});

test('a list without items, which LaTeX refuses, is left out', () => {
  expect(latexOf('%% NOTES: a \\begin{itemize}\\end{itemize}')).not.toContain('itemize');
});

test.each(['x', '\\', 'a ', ' ', '\\emph{a}', '\f'])('a long line of %j is folded to fit the buffer of TeX', (part) => {
  const latex = latexOf(modelWith(`a${part.repeat(400)}b`));
  expect(Math.max(...latex.split('\n').map((line) => line.length))).toBeLessThan(200);
});

test.each(HOSTILE)('%j stays text', (text) => {
  expectOnlyOwnCommands(latexOf(modelWith(text)));
  expectOnlyOwnCommands(latexOf('', false, text));
});

test('no mixture of hostile text and broken structure gives a command', async () => {
  await fc.assert(fc.property(hostileModels, (model) => expectOnlyOwnCommands(latexOf(model))), { seed: 1, numRuns: 100 });
});
