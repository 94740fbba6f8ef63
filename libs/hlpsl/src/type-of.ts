import { ALGEBRAIC_OPERATORS, isNumber, isTruthValue, type Scope } from './model';
import type { Application, Expression } from './syntax';
import { atomic, functionTypeOf, isAtomic, sameType, type Type } from './types';

/** The type of an expression as it is written. What is undeclared is a message. */
export function typeOf(expression: Expression, scope: Scope): Type {
  switch (expression.kind) {
    case 'variable':
      return scope.variables.get(expression.name)?.type ?? atomic('message');
    case 'constant':
      return scope.constants.get(expression.name) ?? typeOfUndeclared(expression.name);
    case 'pair':
      return { kind: 'pair', left: typeOf(expression.left, scope), right: typeOf(expression.right, scope) };
    case 'encryption':
      return { kind: 'encryption', body: typeOf(expression.body, scope), key: typeOf(expression.key, scope) };
    case 'inverse':
      return { kind: 'inverse', key: typeOf(expression.key, scope) };
    case 'application':
      return typeOfResult(expression, scope);
    case 'set':
      return { kind: 'set', element: commonType(expression.members.map((member) => typeOf(member, scope))) };
    case 'cons':
    case 'delete':
      return typeOf(expression.set, scope);
  }
}

function typeOfUndeclared(constant: string): Type {
  if (isNumber(constant)) return atomic('nat');
  return atomic(isTruthValue(constant) ? 'bool' : 'message');
}

function commonType(types: readonly Type[]): Type | undefined {
  if (types.length === 0) return undefined;
  return types.every((type) => sameType(type, types[0])) ? types[0] : atomic('message');
}

const fieldCount = (type: Type): number => (type.kind === 'pair' ? 1 + fieldCount(type.right) : 1);

function typeOfResult({ callee, args }: Application, scope: Scope): Type {
  if (ALGEBRAIC_OPERATORS.includes(callee.name)) return atomic('message');
  const applied = functionTypeOf(typeOf(callee, scope));
  if (applied === undefined) {
    const argumentTypes = args.map((argument) => typeOf(argument, scope));
    return { kind: 'hash', argument: argumentTypes.reduceRight((right, left) => ({ kind: 'pair', left, right })) };
  }
  // Several arguments are the fields of one key, as far as it has fields, and then the keys of what it gives.
  let type: Type = applied;
  for (let given = 0; given < args.length && type.kind === 'function'; type = type.result) given += fieldCount(type.argument);
  return type;
}

/**
 * Whether AVISPA lets a value of one type stand for the other. It is more generous than the typed model of the
 * back-ends: a function, and the result of one, passes for any simple type.
 */
export function isCompatible(actual: Type, wanted: Type): boolean {
  if (isAtomic(wanted, 'message') || sameType(actual, wanted)) return true;
  const functional = isAtomic(actual, 'hash_func') || actual.kind === 'hash' || actual.kind === 'function';
  switch (wanted.kind) {
    case 'atomic':
    case 'channel':
      return functional;
    case 'enumeration':
      return functional || (actual.kind === 'enumeration' && actual.members.every((member) => wanted.members.includes(member)));
    case 'pair':
      return actual.kind === 'pair' && isCompatible(actual.left, wanted.left) && isCompatible(actual.right, wanted.right);
    case 'encryption':
      return actual.kind === 'encryption' && isCompatible(actual.body, wanted.body) && isCompatible(actual.key, wanted.key);
    case 'inverse':
      return actual.kind === 'inverse' && isCompatible(actual.key, wanted.key);
    case 'hash':
      return actual.kind === 'hash' && isCompatible(actual.argument, wanted.argument);
    case 'set':
      return actual.kind === 'set' && (!actual.element || !wanted.element || isCompatible(actual.element, wanted.element));
    case 'function':
      return functional || isCompatible(actual, { kind: 'set', element: { kind: 'pair', left: wanted.argument, right: wanted.result } });
  }
}
