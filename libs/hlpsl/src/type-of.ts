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

/** How many of the first arguments make up one key. A concatenation gives all the fields that are left. */
function keyLength(key: Type, [first, ...others]: readonly Type[]): number {
  if (key.kind !== 'pair' || others.length === 0) return 1;
  const isWhole = first.kind === 'pair' && key.left.kind !== 'pair' && !isAtomic(key.left, 'message');
  return isWhole ? 1 : 1 + keyLength(key.right, others);
}

export interface Applying {
  /** For each arrow that the arguments pass, how many of them are its key. */
  readonly keyLengths: readonly number[];
  readonly result: Type;
}

/** Several arguments are the fields of one key, as far as it has fields, and then the keys of what it gives. */
export function applyingOf({ callee, args }: Application, scope: Scope): Applying | undefined {
  const declared = typeOf(callee, scope);
  const arrowOf = (type: Type): ReturnType<typeof functionTypeOf> =>
    functionTypeOf(declared.kind === 'set' && type.kind === 'pair' ? { kind: 'set', element: type } : type);
  if (functionTypeOf(declared) === undefined) return undefined;
  const left = args.map((argument) => typeOf(argument, scope));
  const keyLengths: number[] = [];
  let result = declared;
  for (let arrow = arrowOf(result); arrow !== undefined && left.length > 0; arrow = arrowOf(result)) {
    keyLengths.push(left.splice(0, keyLength(arrow.argument, left)).length);
    result = arrow.result;
  }
  return { keyLengths, result };
}

function typeOfResult(application: Application, scope: Scope): Type {
  if (ALGEBRAIC_OPERATORS.includes(application.callee.name)) return atomic('message');
  const applying = applyingOf(application, scope);
  if (applying !== undefined) return applying.result;
  const argumentTypes = application.args.map((argument) => typeOf(argument, scope));
  return { kind: 'hash', argument: argumentTypes.reduceRight((right, left) => ({ kind: 'pair', left, right })) };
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
