export const ATOMIC_TYPES = ['agent', 'bool', 'hash_func', 'message', 'nat', 'protocol_id', 'public_key', 'symmetric_key', 'text'] as const;

export type AtomicTypeName = (typeof ATOMIC_TYPES)[number];

export type Type =
  /** `fresh` is the older `text (fresh)`: the variable is made anew wherever it is primed and not received. */
  | { readonly kind: 'atomic'; readonly name: AtomicTypeName; readonly fresh?: true }
  | { readonly kind: 'channel'; readonly protection: 'dy' | 'ota' }
  | { readonly kind: 'enumeration'; readonly members: readonly string[] }
  | { readonly kind: 'pair'; readonly left: Type; readonly right: Type }
  | { readonly kind: 'encryption'; readonly body: Type; readonly key: Type }
  | { readonly kind: 'inverse'; readonly key: Type }
  | { readonly kind: 'hash'; readonly argument: Type }
  /** The empty set literal has no element type. */
  | { readonly kind: 'set'; readonly element?: Type }
  | { readonly kind: 'function'; readonly argument: Type; readonly result: Type };

export const atomic = (name: AtomicTypeName): Type => ({ kind: 'atomic', name });

export const isAtomic = (type: Type | undefined, name: AtomicTypeName): boolean => type?.kind === 'atomic' && type.name === name;

/** Whether encryption under a key of this type is undone by the key's inverse. */
export const isAsymmetricKey = (type: Type | undefined): boolean => isAtomic(type, 'public_key') || type?.kind === 'inverse';

export const encryptionUnder = (key: Type): 'crypt' | 'scrypt' => (isAsymmetricKey(key) ? 'crypt' : 'scrypt');

/** The type of a function or map. A set of pairs serves as a map too. */
export function functionTypeOf(type: Type): Extract<Type, { kind: 'function' }> | undefined {
  if (type.kind === 'function') return type;
  const element = type.kind === 'set' ? type.element : undefined;
  return element?.kind === 'pair' ? { kind: 'function', argument: element.left, result: element.right } : undefined;
}

/** The type as it is written in HLPSL. */
export function showType(type: Type): string {
  const grouped = (part: Type): string => (['pair', 'set', 'function'].includes(part.kind) ? `(${showType(part)})` : showType(part));
  switch (type.kind) {
    case 'atomic':
      return type.name;
    case 'channel':
      return `channel(${type.protection})`;
    case 'enumeration':
      return `{${type.members.join(',')}}`;
    case 'pair':
      return `${grouped(type.left)}.${type.right.kind === 'pair' ? showType(type.right) : grouped(type.right)}`;
    case 'encryption':
      return `{${showType(type.body)}}_${grouped(type.key)}`;
    case 'inverse':
      return `inv(${showType(type.key)})`;
    case 'hash':
      return `hash(${showType(type.argument)})`;
    case 'set':
      return type.element === undefined ? 'set' : `${grouped(type.element)} set`;
    case 'function':
      return `${type.argument.kind === 'function' ? grouped(type.argument) : showType(type.argument)} -> ${showType(type.result)}`;
  }
}

/** All channels are alike, because only Dolev-Yao channels are modelled. */
export const sameType = (a: Type, b: Type): boolean => (a.kind === 'channel' && b.kind === 'channel') || showType(a) === showType(b);
