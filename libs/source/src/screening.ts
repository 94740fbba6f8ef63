// What rules a text out before it is parsed. One pass without a parser finds it, so the refusal is quick.
import type { Diagnostic } from './diagnostic';
import { INPUT_LIMITS } from './limits';

const refusal = (code: string, start: number, length: number, message: string, hint?: string): Diagnostic =>
  ({ severity: 'error', phase: 'syntax', code, span: { start, end: start + length }, message, hint });

export function findMergeMarker(text: string): Diagnostic | undefined {
  const marker = /^(?:<{7}|>{7}|\|{7})(?!\S)|^={7}$/m.exec(text);
  const hint = 'Keep one version of the lines between the markers, and remove the markers.';
  return marker ? refusal('merge-conflict', marker.index, marker[0].length, 'This is a marker of an unresolved merge conflict.', hint) : undefined;
}

const tooLong = (start: number, piece: string, limit: string): Diagnostic =>
  refusal('text-too-long', start, piece.length, `The text has more than ${limit}, which is the limit.`);

function findExcess(text: string, isHandWritten: boolean): Diagnostic | undefined {
  const names = new Set<string>();
  let [words, depth] = [0, 0];
  for (const { 0: piece, index: start } of text.matchAll(/%[^\r\n]*|\w+|\S/g)) {
    if (piece.startsWith('%')) continue;
    if (isHandWritten) {
      if (++words > INPUT_LIMITS.wordsAndSigns) return tooLong(start, piece, `${INPUT_LIMITS.wordsAndSigns} words and signs`);
      if (/^[a-z]/i.test(piece) && names.add(piece).size > INPUT_LIMITS.names) return tooLong(start, piece, `${INPUT_LIMITS.names} different names`);
    }
    if (piece === '(' || piece === '{') depth++;
    else if ((piece === ')' || piece === '}') && depth > 0) depth--;
    if (depth > INPUT_LIMITS.brackets) {
      return refusal('nested-too-deeply', start, 1, `Brackets are nested more than ${INPUT_LIMITS.brackets} levels deep, which is the limit.`);
    }
  }
  return undefined;
}

export const screen = (text: string, isHandWritten: boolean): Diagnostic | undefined => findMergeMarker(text) ?? findExcess(text, isHandWritten);
