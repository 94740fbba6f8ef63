// The syntax tree of IF (manual 3.1.2). Nothing here is normalised: printing and parsing are inverse.

/** Where a node starts in the text that it was parsed from. Nodes that a program builds have none. */
export interface Located {
  readonly offset?: number;
}

/** A variable, constant or number when it has no arguments; otherwise an operator or a fact. */
export interface IfTerm extends Located {
  readonly name: string;
  readonly args: readonly IfTerm[];
}

export type IfType =
  | { readonly kind: 'named'; readonly name: string; readonly args: readonly IfType[] }
  | { readonly kind: 'enumeration'; readonly members: readonly string[] };

export type SignatureEntry =
  | ({ readonly kind: 'supertype'; readonly supertype: string; readonly subtype: string } & Located)
  | { readonly kind: 'symbol'; readonly name: string; readonly parameters: readonly IfType[]; readonly result: IfType };

export interface TypeDeclaration extends Located {
  readonly names: readonly string[];
  readonly type: IfType;
}

export interface IfInitialState extends Located {
  readonly name: string;
  readonly facts: readonly IfTerm[];
}

/** `atom` is `equal(..)`, `leq(..)` or a fact. Double negations are cancelled. */
export interface IfCondition {
  readonly negated: boolean;
  readonly atom: IfTerm;
}

/** The transition that a rule was made from, kept as `% role alice, transition 1, line 12` above the rule. */
export interface RuleOrigin {
  readonly role: string;
  readonly label: string;
  readonly line: number;
}

export interface IfRule extends Located {
  readonly name: string;
  readonly origin?: RuleOrigin;
  readonly variables: readonly string[];
  readonly left: readonly IfTerm[];
  readonly conditions: readonly IfCondition[];
  readonly exists: readonly string[];
  readonly right: readonly IfTerm[];
}

export type IfFormula =
  | { readonly kind: 'atom'; readonly atom: IfTerm }
  | { readonly kind: 'unary'; readonly operator: '~' | '<->' | '(-)' | '[-]'; readonly operand: IfFormula }
  | { readonly kind: 'binary'; readonly operator: '/\\' | '\\/' | '=>'; readonly left: IfFormula; readonly right: IfFormula };

export interface IfProperty extends Located {
  readonly name: string;
  readonly variables: readonly string[];
  /** What stands under the leading `[]`. */
  readonly always: IfFormula;
}

export interface IfAttackState extends Located {
  readonly name: string;
  readonly variables: readonly string[];
  readonly facts: readonly IfTerm[];
  readonly conditions: readonly IfCondition[];
}

export interface IfEquation {
  readonly left: IfTerm;
  readonly right: IfTerm;
}

/** A specification or a prelude. A section that the text lacks is absent. */
export interface IfFile {
  /** The name in the first line, `%% IF specification of NAME`. */
  readonly title?: string;
  /**
   * Features of the model that the rules over-approximate, each kept as `% approximated: TEXT`.
   * An attack on such rules need not be an attack on the model.
   */
  readonly approximations: readonly string[];
  readonly typeSymbols?: readonly string[];
  readonly signature?: readonly SignatureEntry[];
  readonly types?: readonly TypeDeclaration[];
  readonly equations?: readonly IfEquation[];
  readonly inits?: readonly IfInitialState[];
  readonly rules?: readonly IfRule[];
  readonly properties?: readonly IfProperty[];
  readonly attackStates?: readonly IfAttackState[];
  readonly intruder?: readonly IfRule[];
}
