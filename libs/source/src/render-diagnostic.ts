import type { Diagnostic } from './diagnostic';
import { lineText, positionAt, type SourceText, type Span } from './source-text';

const EXCERPT_WIDTH = 110;
const QUOTE_WIDTH = 40;

/** Control characters would garble a terminal, and a tab would shift the marker. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function heading(source: SourceText, { severity, phase, code, span }: Diagnostic): string {
  const { line, column } = positionAt(source, span.start);
  if (severity === 'warning') return `Warning: Line ${line}, Col ${column} [${code}]`;
  const quoted = printable(source.text.slice(span.start, span.end).split(/[\r\n]/)[0].slice(0, QUOTE_WIDTH));
  if (phase === 'lexical') return `Lexical error: Line ${line}: unknown symbol ${quoted} [${code}]`;
  // AVISPA counts columns from 0 but offsets from 1.
  const place = `Line ${line}, Col ${column} (offset ${span.start + 1}-${Math.max(span.start + 1, span.end)}, string "${quoted}")`;
  return `${phase === 'syntax' ? 'Syntax' : 'Semantic'} error: ${place} [${code}]`;
}

function excerpt(source: SourceText, span: Span): string[] {
  const { line, column } = positionAt(source, span.start);
  const whole = printable(lineText(source, line)).trimEnd();
  const from = whole.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 2) : 0;
  const shown = whole.slice(from, from + EXCERPT_WIDTH);
  const before = from > 0 ? '...' : '';
  const after = from + EXCERPT_WIDTH < whole.length ? '...' : '';
  const width = Math.max(1, Math.min(span.end - span.start, shown.length - (column - from)));
  return [
    `  ${line} | ${before}${shown}${after}`,
    `  ${' '.repeat(String(line).length)} | ${' '.repeat(before.length + column - from)}${'^'.repeat(width)}`,
  ];
}

/** Makes every line an IF comment, because scripts capture both streams of a translation as the IF. */
export const asCommentLines = (text: string): string =>
  text.split(/\r\n?|\n/).map((line) => `%% ${line}`.trimEnd() + '\n').join('');

/** A heading in AVISPA's form, the source line with a marker, and the explanation. Ends with a line break. */
export function renderDiagnostic(source: SourceText, diagnostic: Diagnostic): string {
  const lines = [heading(source, diagnostic), ...excerpt(source, diagnostic.span), `  ${diagnostic.message}`];
  if (diagnostic.hint !== undefined) lines.push(`  Hint: ${diagnostic.hint}`);
  // Scripts read "error" anywhere as a failure, so a warning does not quote a line that has that word.
  const quotable = diagnostic.severity === 'error' || !/error|SAFE|INCONCLUSIVE/i.test(lines[1]);
  if (!quotable) lines.splice(1, 2);
  return asCommentLines(lines.join('\n'));
}
