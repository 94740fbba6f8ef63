import type { Diagnostic, Span } from '@avispa/source';
import { finding } from '../findings';

/** By how the text goes on at the symbol; the first that matches counts. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(<{7}|>{7})/, 'This is a marker of an unresolved merge. Resolve the conflict and remove the markers.'],
  [/^[\u2018\u2019\u2032\u00b4`]/, "A prime is the plain apostrophe '. Word processors and PDF files replace it."],
  [/^(#|\/\/|\/\*)/, 'A comment starts with % and runs to the end of the line.'],
  [/^(\|\||\u2016)/, 'Concatenation is written with a dot: A.B.'],
  [/^(\|\s*>|-+\s*\|?\s*>|[\u21d2\u2192])/, 'The arrow of a transition is written =|> with no spaces inside.'],
  [/^(!=|<>|\u2260)/, 'Inequality is written A /= B or not(A = B).'],
  [/^[<>\u2264\u2265]/, 'The only comparisons are =, /= and <=.'],
  [/^[/\\&\u2227]/, 'Conjunction is written /\\ with no space inside.'],
  [/^\u2295/, 'Exclusive or is written xor(A,B).'],
  [/^\^/, 'A power is written exp(G,X), and conjunction /\\.'],
  [/^[-+*]/, 'HLPSL has no arithmetic, and a name holds only letters, digits and "_". Model an operation by a function, such as succ(N).'],
  [/^[[\]]/, 'Group with round brackets; encrypt with {M}_K.'],
  [/^"/, 'HLPSL has no strings. Use a constant.'],
  [/^\p{L}/u, 'A name holds only the letters A to Z and a to z, digits and "_".'],
  [/^[\p{Z}\p{C}]/u, 'It is invisible. Delete it, or type the line again.'],
];

/** A character that is no part of HLPSL. */
export function explainSymbol(text: string, start: number): Diagnostic {
  const code = text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const span: Span = { start, end: start + character.length };
  const shown = /[\p{Z}\p{C}]/u.test(character) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `"${character}"`;
  const hint = HINTS.find(([pattern]) => pattern.test(text.slice(start, start + 10)))?.[1];
  return finding('unknown-symbol', span, `The character ${shown} is not part of HLPSL.`, hint);
}
