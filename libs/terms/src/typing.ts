import { compose } from './normal-form';
import type { Term } from './term';
import { MESSAGE, type Type } from './types';

/** The translator's value for a variable of an enumeration type that has not been set. */
export const UNSET_ENUMERATION = 'dummy_msg';

/** Whether the typed model lets a variable of this type hold the term, whatever the term's variables become. */
export function hasType(term: Term, type: Type): boolean {
  if (type === MESSAGE) return true;
  if (term.kind === 'application') {
    return (
      type.kind === 'compound' &&
      type.symbol === term.symbol &&
      type.args.length === term.args.length &&
      term.args.every((arg, index) => hasType(arg, type.args[index]))
    );
  }
  if (type.kind !== 'enumeration' || term.kind === 'variable') return term.type === type;
  return type.members.includes(term.name) || term.name === UNSET_ENUMERATION || (term.origin === 'fresh' && term.type === type);
}

/** The most general term of a type: its shape, with an atom made by `leaf` wherever the type is not compound. */
export function shapeOf(name: string, type: Type, leaf: (name: string, type: Type) => Term): Term {
  if (type.kind !== 'compound') return leaf(name, type);
  return compose(type.symbol, type.args.map((arg, index) => shapeOf(`${name}.${index + 1}`, arg, leaf)));
}
