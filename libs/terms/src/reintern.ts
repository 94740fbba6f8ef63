// A copy of a term, as another thread sends it, is not the interned object.
import { compose } from './normal-form';
import { constant, type Term, variable } from './term';
import { basicType, compoundType, enumerationType, type Type } from './types';

function reinternedType(type: Type): Type {
  if (type.kind === 'compound') return compoundType(type.symbol, type.args.map(reinternedType));
  return type.kind === 'basic' ? basicType(type.name) : enumerationType(type.members);
}

export function reinterned(copy: Term): Term {
  if (copy.kind === 'application') return compose(copy.symbol, copy.args.map(reinterned));
  return copy.kind === 'variable' ? variable(copy.name, reinternedType(copy.type)) : constant(copy.name, reinternedType(copy.type), copy.origin);
}
