// Ground messages and facts. Within one `Universe` they are interned, so equal ones are the same object.
import type { Type } from '@avispa/hlpsl';

export interface Value {
  readonly id: number;
  /** The name of an atom, an operator, or the name of a fact. */
  readonly symbol: string;
  readonly args: readonly Value[];
  /** Only atoms have one. A set is an atom too: its name, while its members are facts of the state. */
  readonly type?: Type;
}

/** A finite set of values, interned like them. */
export interface Bag {
  readonly id: number;
  readonly members: ReadonlySet<Value>;
}

/** The model uses something to which the interpreter gives no meaning. */
export class Unsupported extends Error {}

export const MESSAGE: Type = { kind: 'atomic', name: 'message' };

/** More values than any search of the interpreter makes, so that two ids fit one key. */
const MOST_VALUES = 2 ** 22;

export class Universe {
  private nextId = 1;
  private readonly atoms = new Map<string, Value>();
  private readonly compounds = new Map<string, Map<number | string, Value>>();
  private readonly bags = new Map<string, Bag>();

  atom(name: string, type: Type): Value {
    let atom = this.atoms.get(name);
    if (atom === undefined) this.atoms.set(name, (atom = { id: this.nextId++, symbol: name, args: [], type }));
    return atom;
  }

  /** An atom that differs from all others. */
  unique(stem: string, type: Type): Value {
    return this.atom(`${stem}#${this.nextId}`, type);
  }

  make(symbol: string, ...args: Value[]): Value {
    let table = this.compounds.get(symbol);
    if (table === undefined) this.compounds.set(symbol, (table = new Map<number | string, Value>()));
    const key = args.length > 2 ? args.map(({ id }) => id).join() : (args[1]?.id ?? 0) * MOST_VALUES + (args[0]?.id ?? 0);
    let value = table.get(key);
    if (value === undefined) table.set(key, (value = { id: this.nextId++, symbol, args }));
    return value;
  }

  tuple(parts: readonly Value[]): Value {
    return parts.reduceRight((right, left) => this.make('pair', left, right));
  }

  inverse(key: Value): Value {
    return key.symbol === 'inv' ? key.args[0] : this.make('inv', key);
  }

  bag(values: Iterable<Value>): Bag {
    const members = new Set(values);
    const key = Uint32Array.from(members, ({ id }) => id).sort().join();
    let bag = this.bags.get(key);
    if (bag === undefined) this.bags.set(key, (bag = { id: this.bags.size, members }));
    return bag;
  }
}

/** The members that the facts `in(member, set)` give a set. */
export const membersOf = (set: Value, facts: Iterable<Value>): Value[] =>
  [...facts].filter(({ symbol, args }) => symbol === 'in' && args[1] === set).map(({ args }) => args[0]);

/** A map is a set of pairs `key.value`. The keys of `M(A,B)` may stand in it as `(a.b).value` or as `a.b.value`. */
export function valuesAt(key: Value, entries: readonly Value[]): Value[] {
  return entries.filter(({ symbol }) => symbol === 'pair').flatMap(({ args: [first, rest] }) => {
    if (first === key) return [rest];
    return key.symbol === 'pair' && first === key.args[0] ? valuesAt(key.args[1], [rest]) : [];
  });
}

const isCollection = (type: Type | undefined): boolean => type?.kind === 'set' || type?.kind === 'function';

/** Whether a variable of the type can hold the value, by the table in docs/semantics.md. */
export function fits(value: Value, type: Type): boolean {
  const hasShape = (symbol: string, ...parts: Type[]): boolean =>
    value.symbol === symbol && parts.every((part, index) => fits(value.args[index], part));
  switch (type.kind) {
    case 'atomic':
      return type.name === 'message' || (value.type?.kind === 'atomic' && value.type.name === type.name);
    case 'enumeration':
      // Only a fresh value has an enumeration as its type.
      if (value.type?.kind === 'enumeration') return value.type.members.join() === type.members.join();
      return type.members.includes(value.symbol);
    case 'pair':
      return hasShape('pair', type.left, type.right);
    case 'encryption':
      return hasShape(isAsymmetric(type.key) ? 'crypt' : 'scrypt', type.key, type.body);
    case 'inverse':
      return hasShape('inv', type.key);
    case 'hash':
      return hasShape('apply', { kind: 'atomic', name: 'hash_func' }, type.argument);
    case 'set':
    case 'function':
      return isCollection(value.type);
    case 'channel':
      return true;
  }
}

export const isAsymmetric = (type: Type | undefined): boolean =>
  type?.kind === 'inverse' || (type?.kind === 'atomic' && type.name === 'public_key');

export const show = ({ symbol, args }: Value): string => (args.length === 0 ? symbol : `${symbol}(${args.map(show).join(',')})`);
