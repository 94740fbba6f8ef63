// IF has no closing word, so a file that a full disk or a broken transfer has cut short can still parse, with a goal less.
// The translator's files therefore announce an end mark at their top. A file without that announcement is taken as it is.
import type { Diagnostic } from '@avispa/source';

const ANNOUNCEMENT = '%% This file is whole only with its end mark.';
const END_MARK = '%% End of the IF specification.';

/** The announcement opens the first section, since scripts expect that right after the title. A cut before it leaves nothing to analyse. */
export function withEndMark(text: string): string {
  return `${text.replace(/^section \w+:\n\n/m, `$&${ANNOUNCEMENT}\n`)}${END_MARK}\n`;
}

/** Sections that were written one at a time may have been joined, so each announcement needs a mark of its own. */
export function missingEndMark(text: string): Diagnostic | undefined {
  const announced = text.split(ANNOUNCEMENT).slice(1);
  if (announced.every((part) => part.includes(END_MARK))) return undefined;
  const end = text.trimEnd().length;
  return {
    severity: 'error',
    phase: 'syntax',
    code: 'cut-short',
    span: { start: end - 1, end },
    message: 'The file is cut short: it lacks the end mark that it announces.',
    hint: `Translate the model again. If you changed the end on purpose, add the line "${END_MARK}"`,
  };
}
