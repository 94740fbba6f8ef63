// The model's text, with a remark under each line that has one.
import type { JsonReview } from '@avispa/report';
import { lineText, type SourceText } from '@avispa/source';
import { markup, type Markup } from '../markup';
import { capitalised, idleTransitions, sortedUnfired } from '../wording';

interface Remark {
  readonly line: number | null;
  readonly isAlarm: boolean;
  readonly title: string;
  readonly text: string;
}

function remarksOf(review: JsonReview): Remark[] {
  const { diagnostics, honestRun } = review;
  return [
    ...idleTransitions(review).flatMap(({ isDead, transitions }) => transitions.map(({ line }) => (isDead
      ? { line, isAlarm: true, title: 'Dead transition', text: 'It fires in no run.' }
      : { line, isAlarm: false, title: 'Unfired transition', text: 'It fires in no run within the bounds.' }))),
    ...(honestRun ? sortedUnfired(honestRun).obstacles : []).map(({ line, reason, mismatch }) =>
      ({ line, isAlarm: true, title: 'The honest run sticks here', text: mismatch?.differences.map(({ message }) => message).join(' ') ?? reason })),
    ...diagnostics.map(({ line, severity, code, message, hint }) =>
      ({ line, isAlarm: severity === 'error', title: `${capitalised(severity)} [${code}]`, text: `${message} ${hint ?? ''}` })),
  ];
}

export function listing(review: JsonReview, source: SourceText, anchorOf: (line: number) => string): Markup {
  const remarks = remarksOf(review);
  const items = source.lineStarts.map((_, index) => {
    const own = remarks.filter(({ line }) => line === index + 1);
    const tone = own.length > 0 && markup` class="${own.some(({ isAlarm }) => isAlarm) ? 'alarm' : 'doubt'}"`;
    const notes = own.map(({ title, text }) => markup`<p><strong>${title}.</strong> ${text}</p>`);
    return markup`<li id="${anchorOf(index + 1)}" value="${index + 1}"${tone}><code>${lineText(source, index + 1)}</code>${notes}</li>\n`;
  });
  return markup`<ol class="source">\n${items}</ol>`;
}
