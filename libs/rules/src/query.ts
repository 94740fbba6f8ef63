// A pattern with variables of its own, ready to be matched against a symbolic state.
import type { Condition, Fact, Pattern, Problem } from '@avispa/if';
import {
  associated, MESSAGE, shapeOf, substitute, substituteAll, type Substitution, type Term, type Theory, type Type, variable, type Variable, variablesOf,
} from '@avispa/terms';

/** A value that must belong to an enumeration type. */
export interface Membership {
  readonly value: Term;
  readonly type: Type;
}

export interface Query extends Pattern {
  /** The variables that occur only in negative conditions. */
  readonly universal: readonly Variable[];
  readonly memberships: readonly Membership[];
}

export function termsOfCondition(condition: Condition): Term[] {
  if (condition.kind === 'absent') return [condition.fact];
  return condition.kind === 'unknown' ? [condition.message] : [condition.left, condition.right];
}

export function termsOfPattern({ facts, known, conditions }: Pattern): Term[] {
  return [...facts, ...known, ...conditions.flatMap(termsOfCondition)];
}

export function boundVariables({ facts, known, conditions }: Pattern): Set<Variable> {
  const positive = conditions.filter(({ kind }) => kind === 'equal' || kind === 'leq');
  return variablesOf(termsOfPattern({ facts, known, conditions: positive }));
}

export function absentFacts({ conditions }: Pick<Pattern, 'conditions'>): Fact[] {
  return conditions.flatMap((condition) => (condition.kind === 'absent' ? [condition.fact] : []));
}

/** What the intruder must not have. */
export function unknownMessages({ conditions }: Pick<Pattern, 'conditions'>): Term[] {
  return conditions.flatMap((condition) => (condition.kind === 'unknown' ? [condition.message] : []));
}

export function testsIgnorance({ rules, attackStates }: Problem): boolean {
  return [...rules.map(({ left }) => left), ...attackStates.map(({ pattern }) => pattern)].some((pattern) => unknownMessages(pattern).length > 0);
}

export function mapCondition(condition: Condition, change: (term: Term) => Term): Condition {
  switch (condition.kind) {
    case 'absent':
      return { kind: 'absent', fact: change(condition.fact) as Fact };
    case 'unknown':
      return { kind: 'unknown', message: change(condition.message) };
    default:
      return { kind: condition.kind, left: change(condition.left), right: change(condition.right) };
  }
}

export function substituteQuery(query: Query, substitution: Substitution): Query {
  if (substitution.size === 0) return query;
  return {
    facts: substituteAll(query.facts, substitution),
    known: substituteAll(query.known, substitution),
    conditions: query.conditions.map((condition) => mapCondition(condition, (term) => substitute(term, substitution))),
    universal: query.universal,
    memberships: query.memberships.map(({ value, type }) => ({ value: substitute(value, substitution), type })),
  };
}

export function shapeUnder(theory: Theory, name: string, type: Type, leaf: (name: string, type: Type) => Term): Term {
  const shape = shapeOf(name, theory.typed ? type : MESSAGE, leaf);
  return theory.associative ? associated(shape) : shape;
}

export interface RenamedPattern {
  readonly query: Query;
  /** What each variable that the pattern binds has become. */
  readonly values: Substitution;
}

/** Renames the variables with a suffix and, in the typed model, spells out their compound and enumeration types. */
export function renamePattern(pattern: Pattern, suffix: string, theory: Theory): RenamedPattern {
  const bound = boundVariables(pattern);
  const memberships: Membership[] = [];
  const boundLeaf = (name: string, type: Type): Term => {
    if (type.kind !== 'enumeration') return variable(name, type);
    memberships.push({ value: variable(name, MESSAGE), type });
    return variable(name, MESSAGE);
  };
  const renaming = new Map<Variable, Term>();
  for (const old of variablesOf(termsOfPattern(pattern))) {
    renaming.set(old, shapeUnder(theory, old.name + suffix, old.type, bound.has(old) ? boundLeaf : variable));
  }
  const universal = [...variablesOf([...renaming].filter(([old]) => !bound.has(old)).map(([, value]) => value))];
  return {
    query: substituteQuery({ ...pattern, universal, memberships }, renaming),
    values: new Map([...renaming].filter(([old]) => bound.has(old))),
  };
}
