// A copy of a term, as another thread sends it, is not the interned object.
import { compose } from './normal-form';
import { constant, type Term, variable } from './term';
import { basicType, compoundType, enumerationType, type Type } from './types';
import { foldTerm } from './walks';

function reinternedType(type: Type): Type {
  if (type.kind === 'compound') return compoundType(type.symbol, type.args.map(reinternedType));
  return type.kind === 'basic' ? basicType(type.name) : enumerationType(type.members);
}

export function reinterned(copy: Term): Term {
  return foldTerm<Term>(copy, (part, own) => {
    if (part.kind === 'application') return compose(part.symbol, part.args.map(own));
    const type = reinternedType(part.type);
    return part.kind === 'variable' ? variable(part.name, type) : constant(part.name, type, part.origin);
  });
}
