// A section for any LaTeX document, or a whole one. There is no verbatim environment, which a line of the model could end.
import { VERSION } from '@avispa/source';
import { LISTING_HEADING, type Block, type Document, type Inline, type SourceLine, type Style } from '../document/document';
import type { PieceKind } from '../document/highlighting';
import { escapeLatex, foldLines, type Font } from './escaping';

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage{color}
\addtolength{\textwidth}{4cm}\addtolength{\oddsidemargin}{-2cm}
\addtolength{\textheight}{3cm}\addtolength{\topmargin}{-2cm}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\setlength{\emergencystretch}{6em}
\setcounter{secnumdepth}{0}
\renewcommand{\labelitemi}{\ensuremath{\bullet}}\renewcommand{\labelitemiii}{\ensuremath{\ast}}\renewcommand{\labelitemiv}{\ensuremath{\cdot}}
\begin{document}`;

/** A document's own definitions win over these. */
const DEFINITIONS = String.raw`\providecommand{\hlpslcolor}[2]{\ifdefined\textcolor\textcolor[rgb]{#1}{#2}\else#2\fi}
\providecommand{\hlpslkeyword}[1]{\hlpslcolor{0.1,0.3,0.7}{#1}}
\providecommand{\hlpsltype}[1]{\hlpslcolor{0.1,0.4,0.2}{#1}}
\providecommand{\hlpslbuiltin}[1]{\penalty500\hlpslcolor{0.5,0.2,0.55}{#1}}
\providecommand{\hlpslcomment}[1]{\hlpslcolor{0.35,0.4,0.45}{\textsl{#1}}}
\providecommand{\hlpslcode}{\small\ttfamily\frenchspacing\raggedright\setlength{\parskip}{0pt}}
\providecommand{\hlpslline}[2]{\par\noindent\hangindent4em\makebox[0pt][r]{\rmfamily\tiny#1\quad\quad}#2\par}`;

const STYLE_COMMANDS: Readonly<Record<Style, string>> = {
  emphasis: 'emph', bold: 'textbf', code: 'texttt', subscript: 'textsubscript', superscript: 'textsuperscript',
};

const PIECE_COMMANDS: Readonly<Partial<Record<PieceKind, string>>> = {
  keyword: 'hlpslkeyword', arrow: 'hlpslkeyword', type: 'hlpsltype', builtin: 'hlpslbuiltin', comment: 'hlpslcomment',
};

const inlines = (parts: readonly Inline[], font: Font): string => parts.map((part) => inline(part, font)).join('');

function inline(part: Inline, font: Font): string {
  switch (part.kind) {
    case 'text':
      return escapeLatex(part.text, font);
    case 'styled':
      return `\\${STYLE_COMMANDS[part.style]}{${inlines(part.content, part.style === 'code' ? 'typewriter' : font)}}`;
    case 'url':
      return `\\texttt{${escapeLatex(part.address, 'typewriter')}}`;
    case 'break':
      return '\\leavevmode\\newline{}';
  }
}

const codeBlock = (lines: readonly string[]): string => `\\begin{flushleft}\\hlpslcode\n${lines.join('\n')}\n\\end{flushleft}`;

const blocks = (parts: readonly Block[]): string => parts.map(block).filter((latex) => latex !== '').join('\n\n');

function block(part: Block): string {
  switch (part.kind) {
    case 'paragraph':
      return inlines(part.content, 'roman');
    case 'verbatim':
      return codeBlock(part.lines.map((line) => `\\hlpslline{}{${escapeLatex(line, 'typewriter')}}`));
    case 'list': {
      const environment = part.numbered ? 'enumerate' : 'itemize';
      // `\relax` keeps a bracket at the start of the text from being read as the item's label.
      const items = part.items.map((item) => `\\item\\relax ${blocks(item)}\n`);
      return items.length === 0 ? '' : `\\begin{${environment}}\n${items.join('')}\\end{${environment}}`;
    }
  }
}

function sourceLine({ number, pieces }: SourceLine): string {
  const code = pieces.map(({ kind, text }, index) => {
    const escaped = escapeLatex(index === pieces.length - 1 ? text.trimEnd() : text, 'typewriter');
    return PIECE_COMMANDS[kind] === undefined ? escaped : `\\${PIECE_COMMANDS[kind]}{${escaped}}`;
  });
  return `\\hlpslline{${number}}{${code.join('')}}`;
}

export function printLatex({ title, sections, listing }: Document, { standalone }: { readonly standalone: boolean }): string {
  const body = foldLines([
    `\\section{${escapeLatex(title, 'roman')}}`,
    ...sections.map((section) => `\\subsection*{${section.heading}}\n${blocks(section.blocks)}`),
    ...(listing.length === 0 ? [] : [`\\subsection*{${LISTING_HEADING}}\n${codeBlock(listing.map(sourceLine))}`]),
  ].join('\n\n'));
  const parts = standalone ? [PREAMBLE, DEFINITIONS, body, '\\end{document}'] : [DEFINITIONS, body];
  return `% Made by avispa-ts ${VERSION}.\n${parts.join('\n\n')}\n`;
}
