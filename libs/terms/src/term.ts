// Terms are immutable and interned: two terms are equal exactly when they are the same object.
import type { Type } from './types';

export type Term = Variable | Constant | Application;

export interface Variable {
  readonly kind: 'variable';
  readonly id: number;
  readonly ground: false;
  readonly name: string;
  readonly type: Type;
}

/** Named in the specification, made by an `exists` of a rule, or made up by the intruder. */
export type Origin = 'declared' | 'fresh' | 'invented';

export interface Constant {
  readonly kind: 'constant';
  readonly id: number;
  readonly ground: true;
  readonly name: string;
  readonly type: Type;
  readonly origin: Origin;
}

/** An operator or a fact symbol with its arguments. normal-form.ts describes those of `xor` and `exp`. */
export interface Application {
  readonly kind: 'application';
  readonly id: number;
  readonly ground: boolean;
  readonly symbol: string;
  readonly args: readonly Term[];
  /** Its symbols when it is written out, up to `MAX_SIZE`. With shared subterms that can be exponentially more than are stored. */
  readonly size: number;
}

const MAX_SIZE = 2 ** 29;

export const sizeOf = (term: Term): number => (term.kind === 'application' ? term.size : 1);

let nextId = 0;
const atoms = new Map<string, Variable | Constant>();

export function variable(name: string, type: Type): Variable {
  const key = `variable ${name} ${type.name}`;
  if (!atoms.has(key)) atoms.set(key, { kind: 'variable', id: nextId++, ground: false, name, type });
  return atoms.get(key) as Variable;
}

export function constant(name: string, type: Type, origin: Origin = 'declared'): Constant {
  const key = `${origin} ${name} ${type.name}`;
  if (!atoms.has(key)) atoms.set(key, { kind: 'constant', id: nextId++, ground: true, name, type, origin });
  return atoms.get(key) as Constant;
}

// An open-addressing table: a Map would need a string key for every look-up, and stops at 2^24 entries.
let slots = new Array<Application | undefined>(1 << 10).fill(undefined);
let occupied = 0;

function hashOf(symbol: string, args: readonly Term[]): number {
  let hash = symbol.length * 31 + symbol.charCodeAt(symbol.length - 1);
  for (const arg of args) {
    hash = Math.imul(hash ^ arg.id, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

function sameArguments(left: readonly Term[], right: readonly Term[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

function slotFor(table: typeof slots, symbol: string, args: readonly Term[]): number {
  const mask = table.length - 1;
  for (let slot = hashOf(symbol, args) & mask; ; slot = (slot + 1) & mask) {
    const entry = table[slot];
    if (entry === undefined || (entry.symbol === symbol && sameArguments(entry.args, args))) return slot;
  }
}

/** The new table takes over only when it is complete, since a limit can cut off the work anywhere. */
function growTable(): void {
  const larger = new Array<Application | undefined>(slots.length * 2).fill(undefined);
  for (const entry of slots) if (entry) larger[slotFor(larger, entry.symbol, entry.args)] = entry;
  slots = larger;
}

/** Interns the application as it stands. Right for facts; messages go through `compose`, which normalises. */
export function application(symbol: string, args: readonly Term[]): Application {
  const slot = slotFor(slots, symbol, args);
  const known = slots[slot];
  if (known) return known;
  let ground = true;
  let size = 1;
  for (const arg of args) {
    ground &&= arg.ground;
    size = Math.min(size + sizeOf(arg), MAX_SIZE);
  }
  const created: Application = { kind: 'application', id: nextId++, ground, symbol, args, size };
  slots[slot] = created;
  if (++occupied * 2 > slots.length) growTable();
  return created;
}

export function hasSymbol<Name extends string>(term: Term, symbol: Name): term is Application & { readonly symbol: Name } {
  return term.kind === 'application' && term.symbol === symbol;
}

export function byId(left: Term, right: Term): number {
  return left.id - right.id;
}
