// Reads back the diagnostics that hlpsl2if prints, for the JSON result.
import type { Notice } from '@avispa/report';

const HEADING = /^(Warning|(?:Lexical|Syntax|Semantic) error): Line (\d+)(?:, Col (\d+))?.*\[([a-z0-9-]+)\]$/;
const EXCERPT = /^\d* *\|/;
const HINT = 'Hint: ';
const SYSTEM_FAULT = 'System error: ';
const ROUTINE = /^(Translation of|IF output in|Number of )/;

/** A line at the margin, with the indented lines that follow it. */
function paragraphsOf(stderr: string): string[][] {
  const paragraphs: string[][] = [];
  for (const line of stderr.split('\n').map((text) => text.replace(/^%% ?/, ''))) {
    if (line.startsWith(' ') && paragraphs.length > 0) paragraphs[paragraphs.length - 1].push(line.trim());
    else if (line.trim() !== '') paragraphs.push([line]);
  }
  return paragraphs;
}

/** The heading of a lexical fault has no column, but its marker shows it, unless the start of the line is cut off. */
function markedColumn([quoted = '', marker = '']: readonly string[]): number | undefined {
  return /^\d+ \| \.\.\./.test(quoted) ? undefined : /^\| ( *)\^/.exec(marker)?.[1].length;
}

function toNotice([heading, ...body]: readonly string[], file: string): Notice[] {
  if (heading.startsWith(SYSTEM_FAULT)) return [{ severity: 'error', code: 'file-access', file, message: heading.slice(SYSTEM_FAULT.length) }];
  const match = HEADING.exec(heading);
  if (match === null) return [];
  const [, kind, line, column, code] = match;
  const sentences = body.filter((text) => !EXCERPT.test(text));
  return [{
    severity: kind === 'Warning' ? 'warning' : 'error',
    code,
    file,
    line: Number(line),
    column: column === undefined ? markedColumn(body) : Number(column),
    message: sentences.filter((text) => !text.startsWith(HINT)).join(' '),
    hint: sentences.find((text) => text.startsWith(HINT))?.slice(HINT.length),
  }];
}

/** A translation that failed always has a notice that says why. */
export function translatorNotices(stderr: string, file: string, failed: boolean): Notice[] {
  const paragraphs = paragraphsOf(stderr);
  const notices = paragraphs.flatMap((paragraph) => toNotice(paragraph, file));
  if (!failed || notices.some(({ severity }) => severity === 'error')) return notices;
  const message = paragraphs.find(([heading]) => !ROUTINE.test(heading) && !HEADING.test(heading))?.join(' ') ?? 'The translator gave no reason.';
  return [...notices, { severity: 'error', code: 'translation-failed', file, message }];
}

/** What is worth showing when a back-end's result follows. */
export const withoutGreeting = (stderr: string): string => stderr.replace(/^%% Translation of.*\n/, '');
