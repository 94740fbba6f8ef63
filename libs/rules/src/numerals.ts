import type { Term } from '@avispa/terms';

export const UNORDERED_VALUES = 'A comparison by <= meets a value that is no numeral, and only numerals are ordered.';

export function isNumeral(term: Term): boolean {
  return term.kind === 'constant' && /^\d+$/.test(term.name);
}

/** Whether `leq(left,right)` holds; undefined unless the sides are the same or both numerals. */
export function compareNumerals(left: Term, right: Term): boolean | undefined {
  if (left === right) return true;
  return left.kind === 'constant' && right.kind === 'constant' && isNumeral(left) && isNumeral(right) ? BigInt(left.name) <= BigInt(right.name) : undefined;
}
