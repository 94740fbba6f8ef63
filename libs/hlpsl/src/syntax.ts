// The syntax tree of HLPSL. Every node knows the text that it came from.
import type { Span } from '@avispa/source';
import type { Type } from './types';

export interface Node {
  readonly span: Span;
}

export interface Name extends Node {
  readonly name: string;
}

export interface Variable extends Name {
  readonly kind: 'variable';
  /** `X'`, the value after the transition. */
  readonly primed: boolean;
}

/** A constant, a number or `start`. */
export interface Constant extends Name {
  readonly kind: 'constant';
}

/** `f(A,B)`. In an expression it applies a function; as a clause it uses a channel or states a fact. */
export interface Application extends Node {
  readonly kind: 'application';
  readonly callee: Variable | Constant;
  readonly args: readonly Expression[];
}

export interface SetLiteral extends Node {
  readonly kind: 'set';
  readonly members: readonly Expression[];
}

export interface SetUpdate extends Node {
  readonly kind: 'cons' | 'delete';
  readonly element: Expression;
  readonly set: Expression;
}

export type Expression =
  | Variable
  | Constant
  | Application
  | SetLiteral
  | SetUpdate
  | (Node & { readonly kind: 'pair'; readonly left: Expression; readonly right: Expression })
  | (Node & { readonly kind: 'encryption'; readonly body: Expression; readonly key: Expression })
  | (Node & { readonly kind: 'inverse'; readonly key: Expression });

export type Test =
  | Application
  | (Node & { readonly kind: 'equal' | 'at-most'; readonly left: Expression; readonly right: Expression })
  | (Node & { readonly kind: 'member'; readonly element: Expression; readonly set: Expression });

/** Double negations are cancelled, and `A /= B` is a negated equality. */
export interface Condition extends Node {
  readonly negated: boolean;
  readonly test: Test;
}

export interface Assignment extends Node {
  readonly kind: 'assignment';
  readonly target: Variable;
  readonly value: Expression;
}

/** `X' := new()`. */
export interface Generation extends Node {
  readonly kind: 'generation';
  readonly target: Variable;
}

export type Action = Application | Assignment | Generation;

export interface Transition extends Node {
  readonly label: Name;
  /** Written with `--|>`. */
  readonly spontaneous: boolean;
  readonly conditions: readonly Condition[];
  readonly actions: readonly Action[];
}

export interface Declaration extends Name {
  readonly type: Type;
  readonly typeSpan: Span;
}

export interface RoleCall extends Node {
  readonly kind: 'call';
  readonly role: Name;
  readonly args: readonly Expression[];
}

export type Composition =
  | RoleCall
  /** `sequence` is the first `;` between the parts, if there is one. */
  | (Node & { readonly kind: 'group'; readonly parts: readonly Composition[]; readonly sequence?: Span })
  | (Node & { readonly kind: 'indexed'; readonly pattern: Expression; readonly set: Expression; readonly body: Composition });

interface RoleCommon extends Node {
  readonly name: Name;
  readonly parameters: readonly Declaration[];
  readonly locals: readonly Declaration[];
  readonly owned: readonly Variable[];
  readonly constants: readonly Declaration[];
  readonly init: readonly (Assignment | Application)[];
  readonly accept: readonly Condition[];
  readonly intruderKnowledge: readonly Expression[];
}

export interface BasicRole extends RoleCommon {
  readonly kind: 'basic';
  readonly player: Variable;
  readonly transitions: readonly Transition[];
}

export interface ComposedRole extends RoleCommon {
  readonly kind: 'composed';
  readonly composition: Composition;
}

export type Role = BasicRole | ComposedRole;

export type Formula =
  | (Node & { readonly kind: 'condition'; readonly condition: Condition })
  | (Node & { readonly kind: 'unary'; readonly operator: '~' | '<->' | '(-)' | '[-]'; readonly operand: Formula })
  | (Node & { readonly kind: 'binary'; readonly operator: '/\\' | '\\/' | '=>'; readonly left: Formula; readonly right: Formula });

/** One id of `secrecy_of a, b` and its like. */
export interface MacroGoal extends Node {
  readonly kind: 'secrecy_of' | 'authentication_on' | 'weak_authentication_on';
  readonly id: Constant;
}

export interface TemporalGoal extends Node {
  readonly kind: 'temporal';
  /** What stands under the leading `[]`. */
  readonly always: Formula;
}

export type Goal = MacroGoal | TemporalGoal;

export interface Specification extends Node {
  readonly roles: readonly Role[];
  readonly goals: readonly Goal[];
  readonly main: RoleCall;
}
