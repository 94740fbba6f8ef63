// The names to which the prelude gives a meaning.
import type { IfTerm } from './syntax';

export const OPERATOR_ARITY: ReadonlyMap<string, number> = new Map([
  ['pair', 2], ['crypt', 2], ['scrypt', 2], ['apply', 2], ['inv', 1], ['exp', 2], ['xor', 2],
]);

/** Other facts are only matched against each other, so any number of arguments will do for them. */
export const PREDICATE_ARITY: ReadonlyMap<string, number> = new Map([['iknows', 1], ['equal', 2], ['leq', 2], ['not', 1]]);

/** Whether it is a condition that could never be a fact. */
export const isTest = ({ name }: IfTerm): boolean => name === 'not' || name === 'equal' || name === 'leq';

export const isVariableName = (name: string): boolean => /^[A-Z]/.test(name);

export const isNumeral = (name: string): boolean => /^\d+$/.test(name);
