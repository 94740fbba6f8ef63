import { showCharacter, type Diagnostic, type Span } from '@avispa/source';
import { hintForBinary } from '@avispa/source/parsing';
import { finding } from '../findings';

/** By how the text goes on at the symbol; the first that matches counts. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^`/, "A prime is the plain apostrophe '."],
  [/^(\u00e2\u20ac|\u00e2\u02c6|\u00c2\u00a0|\ufffd)/, 'A change of encoding has garbled the text here. Type the character again.'],
  [/^(#|\/\/|\/\*)/, 'A comment starts with % and runs to the end of the line.'],
  [/^(\|\||\u2016)/, 'Concatenation is written with a dot: A.B.'],
  [/^(\|\s*>|-+\s*\|?\s*>)/, 'The arrow of a transition is written =|> with no spaces inside.'],
  [/^(!=|<>)/, 'Inequality is written A /= B or not(A = B).'],
  [/^[<>\u2265]/, 'The only comparisons are =, /= and <=.'],
  [/^[/\\&]/, 'Conjunction is written /\\ with no space inside.'],
  [/^\u2295/, 'Exclusive or is written xor(A,B).'],
  [/^\^/, 'A power is written exp(G,X), and conjunction /\\.'],
  [/^[-+*]/, 'HLPSL has no arithmetic, and a name holds only letters, digits and "_". Model an operation by a function, such as succ(N).'],
  [/^[[\]]/, 'Group with round brackets; encrypt with {M}_K.'],
  [/^["“”„]/, 'HLPSL has no strings. Use a constant.'],
  [/^\p{L}/u, 'A name holds only the letters A to Z and a to z, digits and "_".'],
  [/^[\p{Z}\p{C}]/u, 'It is invisible. Delete it, or type the line again.'],
];

/** A character that is no part of HLPSL. */
export function explainSymbol(text: string, start: number): Diagnostic {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const span: Span = { start, end: start + character.length };
  const hint = hintForBinary(character) ?? HINTS.find(([pattern]) => pattern.test(text.slice(start, start + 10)))?.[1];
  return finding('unknown-symbol', span, `The character ${showCharacter(character)} is not part of HLPSL.`, hint);
}
