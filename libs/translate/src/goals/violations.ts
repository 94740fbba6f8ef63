// The states that violate a temporal formula, as a disjunction of conjunctions of literals.
//
// A state says nothing of the past, with one exception. If a formula can never turn from true to false, then it held
// at some time exactly if it holds now; and if it can never turn from false to true, it always held exactly if it holds now.
import type { IfCondition, IfFormula, IfRule, IfTerm } from '@avispa/if';
import { includesTerm, variablesOf } from '../terms';

export const MAX_ATTACK_STATES = 256;

export type Violations = readonly (readonly IfCondition[])[] | 'needs-the-past' | 'too-many' | 'needs-one-value';

/** The names of the facts that some rule takes away. The intruder never forgets. */
export function consumedFacts(rules: readonly IfRule[]): Set<string> {
  const consumed = rules.flatMap(({ left, right }) => left.filter((fact) => fact.name !== 'iknows' && !includesTerm(right, fact)));
  return new Set(consumed.map(({ name }) => name));
}

/** Whether the formula keeps the value `truth` once it has it. */
function stays(formula: IfFormula, truth: boolean, consumed: ReadonlySet<string>): boolean {
  switch (formula.kind) {
    case 'atom':
      return formula.atom.name === 'equal' || formula.atom.name === 'leq' || (truth && !consumed.has(formula.atom.name));
    case 'binary':
      return stays(formula.left, formula.operator === '=>' ? !truth : truth, consumed) && stays(formula.right, truth, consumed);
    case 'unary':
      if (formula.operator === '~') return stays(formula.operand, !truth, consumed);
      return formula.operator !== '(-)' && stays(formula.operand, truth, consumed);
  }
}

/** The cases in which the formula has the value `truth`. */
function casesWhere(formula: IfFormula, truth: boolean, consumed: ReadonlySet<string>): Violations {
  if (formula.kind === 'atom') return [[{ negated: !truth, atom: formula.atom }]];
  if (formula.kind === 'unary') {
    const { operator, operand } = formula;
    if (operator === '~') return casesWhere(operand, !truth, consumed);
    return operator !== '(-)' && stays(operand, operator === '<->', consumed) ? casesWhere(operand, truth, consumed) : 'needs-the-past';
  }
  const left = casesWhere(formula.left, formula.operator === '=>' ? !truth : truth, consumed);
  const right = casesWhere(formula.right, truth, consumed);
  if (typeof left === 'string') return left;
  if (typeof right === 'string') return right;
  const needsBoth = (formula.operator === '/\\') === truth;
  const cases = needsBoth ? left.flatMap((first) => right.map((second) => [...first, ...second])) : [...left, ...right];
  return cases.length > MAX_ATTACK_STATES ? 'too-many' : cases;
}

export function atomsOfFormula(formula: IfFormula): IfTerm[] {
  if (formula.kind === 'atom') return [formula.atom];
  return formula.kind === 'unary' ? atomsOfFormula(formula.operand) : [formula.left, formula.right].flatMap(atomsOfFormula);
}

const variablesIn = (formula: IfFormula): string[] => variablesOf(atomsOfFormula(formula));

/** The variables that link two parts of a conclusion which must both hold, and that no premise gives a value. */
function linkingVariables(formula: IfFormula, truth: boolean, given: readonly string[] | undefined): string[] {
  if (formula.kind === 'atom') return [];
  if (formula.kind === 'unary') return linkingVariables(formula.operand, formula.operator === '~' ? !truth : truth, given);
  const { operator, left, right } = formula;
  if (operator === '=>' && !truth) return linkingVariables(right, truth, [...(given ?? []), ...variablesIn(left)]);
  const isSplit = given !== undefined && (operator === '/\\') !== truth;
  const linking = isSplit ? variablesIn(left).filter((name) => variablesIn(right).includes(name) && !given.includes(name)) : [];
  return [...linking, ...linkingVariables(left, operator === '=>' ? !truth : truth, given), ...linkingVariables(right, truth, given)];
}

/**
 * In `p(X) => q(X,Y) /\ r(Y)`, one value of Y must serve both parts. Attack states can only ask whether each part has
 * some value of its own, which would pass runs that break the goal.
 */
export function violationsOf(formula: IfFormula, consumed: ReadonlySet<string>): Violations {
  const cases = casesWhere(formula, false, consumed);
  if (typeof cases === 'string') return cases;
  const facts = cases.flat().filter(({ atom }) => atom.name !== 'equal' && atom.name !== 'leq');
  const [present, absent] = [false, true].map((wanted) =>
    variablesOf(facts.filter(({ negated }) => negated === wanted).map(({ atom }) => atom)));
  const isSome = (name: string): boolean => absent.includes(name) && !present.includes(name);
  return linkingVariables(formula, false, undefined).some(isSome) ? 'needs-one-value' : cases;
}
