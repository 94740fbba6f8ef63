// The parts of a message, each with its place in the text and what the rule writes there.
import { printTerm, type JsonMarkedText } from '@avispa/report';
import type { Offer } from '@avispa/rules';
import { application, constant, hasSymbol, isAlgebraic, MESSAGE, sizeOf, variablesOf, type Term, type Variable } from '@avispa/terms';
import { isUnset } from './wording';

export interface Part {
  readonly value: Term;
  readonly path: readonly number[];
  /** What the rule writes for this part, or for the least one around it that it spells out. */
  readonly written: Term;
  readonly offer: Offer;
}

/** A value that doubles at each step soon has more places than can be visited. */
const MOST_SYMBOLS_LOOKED_INTO = 2000;

/** Whether the part is the value of a variable, and too large to take apart. */
export const isOpaque = ({ value, written }: Part): boolean => written.kind === 'variable' && sizeOf(value) > MOST_SYMBOLS_LOOKED_INTO;

export function childrenOf({ value, path, written, offer }: Part): Part[] {
  if (value.kind !== 'application') return [];
  const isSpelt = hasSymbol(written, value.symbol) && (!isAlgebraic(written) || value.symbol === 'inv') && written.args.length === value.args.length;
  return value.args.map((arg, index) => ({ value: arg, path: [...path, index], written: isSpelt ? written.args[index] : written, offer }));
}

export const atomsIn = (part: Part): Part[] => (part.value.kind === 'application' && !isOpaque(part) ? childrenOf(part).flatMap(atomsIn) : [part]);

export const isPair = (part: Part): boolean => hasSymbol(part.value, 'pair') && !isOpaque(part);

/** Whatever the brackets. */
export const fieldsIn = (part: Part): Part[] => (isPair(part) ? childrenOf(part).flatMap(fieldsIn) : [part]);

/** A field in brackets counts as one. */
export function outerFieldsIn(part: Part): Part[] {
  if (!isPair(part)) return [part];
  const [first, rest] = childrenOf(part);
  return [first, ...outerFieldsIn(rest)];
}

/** The rule's variable that holds just this part. */
export const variableOf = ({ value, written, offer }: Part): Variable | undefined =>
  [...variablesOf([written])].find((variable) => offer.values.get(variable) === value);

/** A variable of a compound type has that shape even without a value. */
export const isUnsetPart = (part: Part): boolean =>
  isUnset(part.value) || (variableOf(part)?.type.kind === 'compound' && atomsIn(part).every(({ value }) => isUnset(value)));

const [OPEN, CLOSE] = ['\u0001', '\u0002'];

function withSentinels(term: Term, paths: readonly (readonly number[])[], needsBrackets: boolean): Term {
  if (paths.some((path) => path.length === 0)) {
    const text = printTerm(term);
    return constant(OPEN + (needsBrackets ? `(${text})` : text) + CLOSE, MESSAGE);
  }
  if (paths.length === 0 || term.kind !== 'application') return term;
  const isBracketed = (arg: Term, index: number): boolean =>
    index === 0 && (term.symbol === 'pair' ? hasSymbol(arg, 'pair') : !isAlgebraic(term) && arg.kind === 'application' && arg.symbol !== 'inv');
  return application(term.symbol, term.args.map((arg, index) =>
    withSentinels(arg, paths.filter(([first]) => first === index).map((path) => path.slice(1)), isBracketed(arg, index))));
}

export function printMarked(term: Term, marked: readonly Part[]): JsonMarkedText {
  const [first, ...pieces] = printTerm(withSentinels(term, marked.map(({ path }) => path), false)).split(OPEN);
  let text = first;
  const marks = pieces.map((piece) => {
    const mark = { start: text.length, end: text.length + piece.indexOf(CLOSE) };
    text += piece.replace(CLOSE, '');
    return mark;
  });
  return { text, marks };
}
