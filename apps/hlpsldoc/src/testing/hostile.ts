// Text that would act, and not only be shown, if it reached a page or LaTeX as it is.
import * as fc from 'fast-check';

export const HOSTILE = [
  '\\input{notes.txt}', '\\input notes', '\\immediate\\write18{echo}', '\\openout1=x', '\\end{verbatim}\\input{x}', '\\end{document}', '\\end{flushleft}',
  '^^5cinput{x}', '^^M', '\\csname input\\endcsname', '\\catcode`\\|=0 |input x', '\\def\\x{\\x}\\x', '\\constructor', '\\url{}}\\input{x}', '\\url{http://a/%#\\input}',
  '\\verb|\\input{x}|', '\\cite[\\input]{\\input x}', '$\\input{x}$', '\\emph{\\input{x}}', '\\"\\input', '\\\\[1cm]', '\\item[\\input{x}]', '＼input｛x｝', '\r\\input{x}',
  '<script>alert(1)</script>', '</title></style></code></pre><img src=x onerror=alert(1)>', '<!--', '&lt;b&gt;', '\\url{javascript:alert(1)}',
  '\\url{ JaVa\tScript:alert(1)}', '\\url{data:text/html,<b>}', '\\url{file:///notes}', '\\url{http://a/"onclick="alert(1)}', '\\href{javascript:alert(1)}{x}',
];

const STRUCTURE = [
  '\n%% ', '\n%%\n%% ', '\n', '\n%% ALICE_BOB: ', '\n%% MODELER: ', '\n%%HLPSL:\n', '\\begin{itemize}', '\\begin{enumerate}', '\\item ', '\\end{itemize}',
  '\\begin{verbatim}', '\\end{verbatim}', '\\emph{', '{\\tt ', '{', '}', '$', '^', '_', '\\', '\\\\', '%', '#', '&', '~', '"', '``', "''", ' ', 'A -> B', 'role ', 'é', '\0', '😀',
];

/** A model that has the text in its title, in each kind of block, in its code and in a comment there. */
export const modelWith = (text: string): string => [
  `%% PROTOCOL: ${text}`, `%% NOTES: ${text}`, `%% \\begin{itemize} \\item ${text} \\end{itemize}`, `%% ATTACKS: \\begin{verbatim}`, `%% ${text}`,
  `%% ALICE_BOB: A -> B: ${text}`, '%%HLPSL:', `role r() ${text}`, `% ${text}`,
].join('\n');

export const hostileModels = fc.array(fc.oneof(fc.constantFrom(...HOSTILE), fc.constantFrom(...STRUCTURE), fc.constantFrom(...STRUCTURE)), { maxLength: 30, size: 'max' })
  .map((parts) => `%% PROTOCOL: ${parts.join('')}`);
