/** The type of a variable or constant. Types are interned, so equal types are the same object. */
export type Type = BasicType | CompoundType | EnumerationType;

export interface BasicType {
  readonly kind: 'basic';
  readonly name: string;
}

/** A shape such as `pair(text,agent)`. */
export interface CompoundType {
  readonly kind: 'compound';
  readonly name: string;
  readonly symbol: string;
  readonly args: readonly Type[];
}

export interface EnumerationType {
  readonly kind: 'enumeration';
  readonly name: string;
  readonly members: readonly string[];
}

const types = new Map<string, Type>();

function intern(type: Type): Type {
  const known = types.get(type.name);
  if (known) return known;
  types.set(type.name, type);
  return type;
}

export function basicType(name: string): Type {
  return intern({ kind: 'basic', name });
}

/** A set is only ever named, never taken apart, so `set(T)` is the basic type `set` for every `T`. */
export function compoundType(symbol: string, args: readonly Type[]): Type {
  if (symbol === 'set') return basicType('set');
  // Values are in normal form, so their types must be too.
  if (symbol === 'inv' && args[0]?.kind === 'compound' && args[0].symbol === 'inv') return args[0].args[0];
  return intern({ kind: 'compound', name: `${symbol}(${args.map((arg) => arg.name).join(',')})`, symbol, args });
}

export function enumerationType(members: readonly string[]): Type {
  const sorted = [...new Set(members)].sort();
  return intern({ kind: 'enumeration', name: `{${sorted.join(',')}}`, members: sorted });
}

/** The type that every term has. */
export const MESSAGE: Type = basicType('message');
