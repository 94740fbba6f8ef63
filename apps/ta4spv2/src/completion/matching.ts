// All the ways in which the left side of a rule holds in the automaton.
import { termsOfCondition } from '@avispa/rules';
import { application, type Equation, MESSAGE, substitute, type Term, type Variable, variablesOf } from '@avispa/terms';
import { canonical, keyOf, startOf } from '../automaton';
import type { AbstractRule } from './abstract-rules';
import type { Abstraction } from './abstraction';
import { compute, isAbnormal } from './algebra';
import type { Certainties } from './certainties';
import { type Branch, FACTS, KNOWN, type Solver } from './vocabulary';

export interface Setting {
  readonly solver: Solver;
  readonly certainties: Certainties;
  readonly splits: Abstraction['splits'];
}

/** One of the branches that agree on the variables. */
export function distinct(branches: readonly Branch[], variables: readonly Variable[], { automaton }: Solver): readonly Branch[] {
  if (branches.length < 2) return branches;
  automaton.spend(branches.length * (1 + variables.length / 4));
  const seen = new Set<string>();
  return branches.filter(({ values, where }) => {
    const { size } = seen;
    return seen.add(keyOf(canonical({ term: application('', variables.map((one) => values.get(one)!)), where }))).size > size;
  });
}

/** The variables whose values decide what a fresh value is called, who may know a secret, or whether a condition fails. */
function decisiveIn({ conditions, products, fresh, passed, named }: AbstractRule, { splits, certainties }: Setting): Term[] {
  const tested = [...conditions.filter((one) => certainties.canFail(one)).flatMap(termsOfCondition), ...products.flatMap(({ confidants }) => confidants)];
  return [...variablesOf([...tested, ...(fresh.length > 0 && splits !== 'nothing' ? named.filter((one) => passed.includes(one)) : [])])];
}

/** Tries one by one the atoms that the intruder can supply for the variables. */
function split(branch: Branch, variables: readonly Term[], setting: Setting): Branch[] {
  const isWorthIt = ({ type }: Variable): boolean => (setting.splits === 'atoms' ? type !== MESSAGE : type.name === 'agent' || type.name === 'public_key');
  const [first, ...rest] = variables;
  if (first === undefined) return [branch];
  const value = substitute(first, branch.values);
  const cases = value.kind === 'variable' && branch.where.has(value) && isWorthIt(value) ? setting.solver.expand(branch, value, KNOWN) : [branch];
  return cases.flatMap((one) => split(one, rest, setting));
}

/** The ways in which the automaton has the rule's facts. */
export function situationsOf({ bound, facts, operations: { early, late, right } }: AbstractRule, solver: Solver): Branch[] {
  const followed = [...bound, ...[...early, ...late, ...right].map(({ result }) => result)];
  return solver.solve(startOf(followed), [], facts.map((term) => ({ term, state: FACTS })));
}

export function matchesOf(rule: AbstractRule, situation: Branch, setting: Setting): readonly Branch[] {
  const { solver, certainties } = setting;
  const { bound, equations, received, operations, conditions } = rule;
  const isPossible = (branch: Branch): boolean => !conditions.some((condition) => certainties.fails(condition, branch));
  const isNormal = (branch: Branch): boolean => !bound.some((one) => isAbnormal(branch.values.get(one)!, branch, solver));
  if (!isPossible(situation) || !isNormal(situation)) return [];
  const fed = compute(operations.early, [situation], solver).flatMap((branch) => {
    const valueOf = (term: Term): Term => substitute(term, branch.values);
    return solver.solve(branch, equations.map(([left, right]): Equation => [valueOf(left), valueOf(right)]), received.map((term) => ({ term: valueOf(term), state: KNOWN })));
  });
  const computed = compute(operations.late, distinct(fed, [...situation.values.keys()], solver), solver).filter(isNormal);
  const decisive = decisiveIn(rule, setting);
  return computed.flatMap((branch) => split(branch, decisive, setting)).filter(isPossible);
}
