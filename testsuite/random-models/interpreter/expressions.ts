// The value of an expression, wherever it stands.
import type { Application, Expression, SetLiteral, SetUpdate, Test, Type, Variable } from '@avispa/hlpsl';
import { isAsymmetric, MESSAGE, Unsupported, type Universe, type Value } from './values';

/** What a run met that makes the search inexact, or that a user must be warned of. */
export type Oddity = Inexactness | 'ill-typed value' | 'key pair as message';
export type Inexactness = 'states' | 'rounds' | 'invented values' | 'message variable' | 'unordered values' | 'unread set';

export abstract class Evaluator {
  constructor(protected readonly universe: Universe, private readonly constants: ReadonlyMap<string, Value>) {}

  protected abstract variable(use: Variable): Value;
  protected abstract declaredType(name: string): Type | undefined;
  /** The value that a map gives the key. `isNew` if the map is written with a prime. */
  protected abstract lookUp(map: Value, key: Value, isNew: boolean): Value;
  protected abstract collection(expression: SetLiteral | SetUpdate): Value;
  protected abstract notice(oddity: Oddity): void;

  value(expression: Expression): Value {
    switch (expression.kind) {
      case 'variable':
        return this.variable(expression);
      case 'constant':
        return this.constants.get(expression.name) ?? this.universe.atom(expression.name, MESSAGE);
      case 'pair':
        return this.universe.make('pair', this.value(expression.left), this.value(expression.right));
      case 'inverse':
        return this.universe.inverse(this.value(expression.key));
      case 'encryption':
        return this.encryption(expression.key, this.value(expression.body));
      case 'application':
        return this.application(expression);
      default:
        return this.collection(expression);
    }
  }

  values(expressions: readonly Expression[]): Value[] {
    return expressions.map((expression) => this.value(expression));
  }

  /** A fact or an event. The third argument of `secret` is the set of those who may know, also without its braces. */
  fact({ callee, args }: Application): Value {
    if (callee.name !== 'secret') return this.universe.make(callee.name, ...this.values(args));
    const holders = this.values(args[2].kind === 'set' ? args[2].members : fieldsOf(args[2]));
    return this.universe.make('secret', this.value(args[0]), this.value(args[1]), ...holders);
  }

  private encryption(written: Expression, body: Value): Value {
    const key = this.value(written);
    if (this.isKeyOfPair(written)) return this.universe.make('crypt', key, body);
    if (isAsymmetric((key.symbol === 'inv' ? key.args[0] : key).type)) this.notice('key pair as message');
    return this.universe.make('scrypt', key, body);
  }

  /** The kind of an encryption follows from its key as it is written. */
  private isKeyOfPair(key: Expression): boolean {
    if (key.kind === 'inverse') return true;
    if (key.kind === 'variable' || key.kind === 'constant') return isAsymmetric(this.typeOfName(key));
    const type = key.kind === 'application' ? this.typeOfName(key.callee) : undefined;
    return type?.kind === 'function' && isAsymmetric(type.result);
  }

  private typeOfName({ kind, name }: Application['callee']): Type | undefined {
    return kind === 'variable' ? this.declaredType(name) : this.constants.get(name)?.type;
  }

  private application({ callee, args }: Application): Value {
    if (callee.name === 'xor' || callee.name === 'exp') return this.unmasked(callee.name, args);
    const [applied, argument] = [this.value(callee), this.universe.tuple(this.values(args))];
    if (applied.type?.kind !== 'set') return this.universe.make('apply', applied, argument);
    return this.lookUp(applied, argument, callee.kind === 'variable' && callee.primed);
  }

  /** The only algebra here is a mask that is put on and taken off: `xor(xor(M,R),R)` or `exp(exp(M,R),inv(R))`. */
  private unmasked(operator: string, [inner, outerMask]: readonly Expression[]): Value {
    if (inner.kind === 'application' && inner.callee.name === operator) {
      const [message, mask] = this.values(inner.args);
      if (this.value(outerMask) === (operator === 'xor' ? mask : this.universe.inverse(mask))) return message;
    }
    throw new Unsupported(`${operator} that does not cancel`);
  }
}

export const fieldsOf = (expression: Expression): Expression[] =>
  expression.kind === 'pair' ? [expression.left, expression.right].flatMap(fieldsOf) : [expression];

/** The primed variables in the expressions. */
export function primedIn(expressions: readonly Expression[]): string[] {
  return [...new Set(expressions.flatMap(variablesIn).filter(({ primed }) => primed).map(({ name }) => name))];
}

export function variablesIn(expression: Expression): Variable[] {
  return expression.kind === 'variable' ? [expression] : partsOf(expression).flatMap(variablesIn);
}

export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'variable':
    case 'constant':
      return [];
    case 'pair':
      return [expression.left, expression.right];
    case 'inverse':
      return [expression.key];
    case 'encryption':
      return [expression.body, expression.key];
    case 'application':
      return [expression.callee, ...expression.args];
    case 'set':
      return expression.members;
    default:
      return [expression.element, expression.set];
  }
}

export function operandsOf(test: Test): readonly Expression[] {
  if (test.kind === 'application') return test.args;
  return test.kind === 'member' ? [test.element, test.set] : [test.left, test.right];
}
