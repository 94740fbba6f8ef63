// The three comments that carry meaning for this project's tools. Other tools skip them like any comment.
import type { RuleOrigin } from './syntax';

/** A line break would end the comment and turn the rest of the text into IF. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');

export const titleComment = (title: string): string => `%% IF specification of ${oneLine(title)}`;

export const approximationComment = (text: string): string => `% approximated: ${oneLine(text)}`;

export const originComment = ({ role, label, line }: RuleOrigin): string =>
  oneLine(`% role ${role}, transition ${label}, line ${line}`);

export const findTitle = (text: string): string | undefined => /^%% IF specification of (.*)$/m.exec(text)?.[1];

export const findApproximations = (text: string): string[] =>
  [...text.matchAll(/^[ \t]*% approximated: ?(.*)$/gm)].map((match) => match[1]);

/** The origins in the text, by the offset of what follows each. */
export function findOrigins(text: string): Map<number, RuleOrigin> {
  const origins = new Map<number, RuleOrigin>();
  for (const match of text.matchAll(/^% role ([^\s,]+), transition (.*), line (\d+)\s+/gm)) {
    origins.set(match.index + match[0].length, { role: match[1], label: match[2], line: Number(match[3]) });
  }
  return origins;
}
