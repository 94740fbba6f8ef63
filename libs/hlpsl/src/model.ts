import type { Declaration, Role, Specification } from './syntax';
import type { Type } from './types';

/** What the names mean at one place of a specification. */
export interface Scope {
  readonly variables: ReadonlyMap<string, Declaration>;
  /** Constants are global. An undeclared one is here only if it is passed to a role, with the parameter's type. */
  readonly constants: ReadonlyMap<string, Type>;
}

/** A specification with its names resolved. */
export interface Model {
  readonly specification: Specification;
  /** By name; of two roles with one name, the first. */
  readonly roles: ReadonlyMap<string, Role>;
  readonly scopeOf: (role: Role) => Scope;
  /** The scope of goals: every variable, as the first role that has it declares it. */
  readonly globalScope: Scope;
}

export const ALGEBRAIC_OPERATORS: readonly string[] = ['xor', 'exp'];

export const isNumber = (name: string): boolean => /^\d/.test(name);

/** These are of type bool unless the model declares them otherwise. */
export const isTruthValue = (name: string): boolean => name === 'true' || name === 'false';
