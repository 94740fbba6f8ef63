// What the typed model lets a value look like. Where that is in doubt, anything goes.
import type { Scope } from '../model';
import type { Application, Expression } from '../syntax';
import { typeOf } from '../type-of';
import { encryptionUnder, functionTypeOf, type Type } from '../types';
import { subexpressions } from '../walk';

export type Shape =
  | { readonly kind: 'any' }
  /** A constant of this type, or one of these names; a constant that is written out has both. */
  | { readonly kind: 'atom'; readonly type?: string; readonly names?: readonly string[] }
  | { readonly kind: 'pair' | 'crypt' | 'scrypt' | 'inverse' | 'hash' | 'xor' | 'exp'; readonly parts: readonly Shape[] };

/** A scope with what only the sessions tell: that a name of a function type surely holds a function, and no map. */
export interface ShapeScope extends Scope {
  readonly isFunction?: (name: string) => boolean;
}

const ANY: Shape = { kind: 'any' };

const SET: Shape = { kind: 'atom', type: 'set' };

/** The inverse of a message may be anything, since that message may be an inverse itself. */
function inverseOf(key: Shape): Shape {
  if (key.kind === 'inverse') return key.parts[0];
  return key.kind === 'any' ? ANY : { kind: 'inverse', parts: [key] };
}

export function shapeOfType(type: Type): Shape {
  switch (type.kind) {
    case 'atomic':
      return type.name === 'message' ? ANY : { kind: 'atom', type: type.name };
    case 'enumeration':
      return { kind: 'atom', names: type.members };
    case 'pair':
      return { kind: 'pair', parts: [type.left, type.right].map(shapeOfType) };
    case 'encryption':
      return { kind: encryptionUnder(type.key), parts: [type.body, type.key].map(shapeOfType) };
    case 'inverse':
      return inverseOf(shapeOfType(type.key));
    case 'hash':
      return { kind: 'hash', parts: [{ kind: 'atom', type: 'hash_func' }, shapeOfType(type.argument)] };
    case 'set':
      return SET;
    case 'channel':
    case 'function':
      return ANY;
  }
}

function shapeOfApplication({ callee, args }: Application, scope: ShapeScope): Shape {
  const parts = args.map((argument) => shapeOf(argument, scope));
  // Summands and exponents may cancel, and leave anything.
  if (callee.name === 'xor') return parts.length === 2 && parts.every(({ kind }) => kind !== 'any' && kind !== 'xor') ? { kind: 'xor', parts: [] } : ANY;
  if (callee.name === 'exp') return args.length === 1 || subexpressions(args).some(({ kind }) => kind === 'inverse') ? ANY : { kind: 'exp', parts: [] };
  if (functionTypeOf(typeOf(callee, scope)) && !scope.isFunction?.(callee.name)) return ANY;
  return { kind: 'hash', parts: [shapeOf(callee, scope), parts.reduceRight((right, left) => ({ kind: 'pair', parts: [left, right] }))] };
}

export function shapeOf(expression: Expression, scope: ShapeScope): Shape {
  switch (expression.kind) {
    case 'variable':
      return shapeOfType(typeOf(expression, scope));
    case 'constant': {
      const type = typeOf(expression, scope);
      // In IF, the name of a function is a constant of type message.
      if (type.kind === 'function') return { kind: 'atom', type: 'message', names: [expression.name] };
      return { kind: 'atom', type: type.kind === 'atomic' ? type.name : undefined, names: [expression.name] };
    }
    case 'pair':
      return { kind: 'pair', parts: [shapeOf(expression.left, scope), shapeOf(expression.right, scope)] };
    case 'encryption': {
      const { body, key } = expression;
      return { kind: encryptionUnder(typeOf(key, scope)), parts: [shapeOf(body, scope), shapeOf(key, scope)] };
    }
    case 'inverse':
      return inverseOf(shapeOf(expression.key, scope));
    case 'application':
      return shapeOfApplication(expression, scope);
    case 'set':
      return SET;
    case 'cons':
    case 'delete':
      return shapeOf(expression.set, scope);
  }
}

/** Whether some value has both shapes. */
export function overlap(a: Shape, b: Shape): boolean {
  if (a.kind === 'any' || b.kind === 'any') return true;
  if (a.kind !== 'atom' && b.kind !== 'atom') return a.kind === b.kind && a.parts.every((part, index) => overlap(part, b.parts[index]));
  if (a.kind !== 'atom' || b.kind !== 'atom') return false;
  if (a.type !== undefined && b.type !== undefined) return a.type === b.type;
  if (a.names === undefined || b.names === undefined) return true;
  const names = new Set(b.names);
  return a.names.some((name) => names.has(name));
}
