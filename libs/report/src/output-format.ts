// The Output Format of manual 3.3. The sections are common; each back-end spells their contents its own way.
import { printTerm } from './print-term';
import { attackOf, type Attack, type AttackStep, type Result } from './result';

export interface Spelling {
  /** The lines before SUMMARY. */
  readonly header: readonly string[];
  /** Whether blank lines part the sections. An empty COMMENTS is then left out. */
  readonly spaced?: boolean;
  /** The words under DETAILS, if they are more than the result's. */
  readonly details?: (result: Result) => readonly string[];
  readonly goal: (result: Result) => string;
  readonly statistics: (result: Result) => readonly string[];
  /** The lines after ATTACK TRACE, with their own indentation. */
  readonly trace: (attack: Attack) => readonly string[];
}

/** A line break in a file's name could otherwise forge a section. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** Scripts search the whole output for these words, so a name that a comment quotes must not spell them. */
export const withoutAlarms = (comment: string): string =>
  comment.replace(/error|ERROR|SAFE|INCONCLUSIVE/g, (word) => `${word.slice(0, 2)}-${word.slice(2)}`);

export const printSection = (title: string, lines: readonly string[]): string[] => [title, ...lines.map((line) => line && `  ${oneLine(line)}`)];

export const printLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

export const printActor = ({ rule, actor }: Pick<AttackStep, 'rule' | 'actor'>): string =>
  actor ? `(${printTerm(actor.agent)},${printTerm(actor.instance)})` : `(${rule},0)`;

/** The lines under COMMENTS. */
export function commentsOf({ comments, diagnostics }: Result): string[] {
  const warnings = diagnostics.map(({ line, message }) => (line === undefined ? message : `Line ${line} of the IF: ${message}`));
  return [...comments, ...warnings].map(withoutAlarms);
}

export function printOutputFormat(result: Result, spelling: Spelling): string {
  const attack = attackOf(result);
  const comments = commentsOf(result);
  const gap = spelling.spaced ? [''] : [];
  const sections = [
    printSection('SUMMARY', [result.summary]),
    printSection('DETAILS', spelling.details?.(result) ?? result.details),
    printSection('PROTOCOL', [result.protocol ?? '']),
    printSection('GOAL', [spelling.goal(result)]),
    printSection('BACKEND', [result.backend ?? '']),
    ...(spelling.spaced && comments.length === 0 ? [] : [printSection('COMMENTS', comments)]),
    printSection('STATISTICS', [...gap, ...spelling.statistics(result)]),
  ];
  return printLines([
    ...spelling.header,
    ...sections.flatMap((section) => [...gap, ...section]),
    ...(attack === undefined ? [''] : [...gap, ...gap, 'ATTACK TRACE', ...spelling.trace(attack)]),
  ]);
}
