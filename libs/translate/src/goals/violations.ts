// The states that violate a temporal formula, as a disjunction of conjunctions of literals.
//
// A state says nothing of the past, with one exception. If a formula can never turn from true to false, then it held
// at some time exactly if it holds now; and if it can never turn from false to true, it always held exactly if it holds now.
import type { IfCondition, IfFormula, IfRule } from '@avispa/if';
import { includesTerm } from '../terms';

export const MAX_ATTACK_STATES = 256;

export type Violations = readonly (readonly IfCondition[])[] | 'needs-the-past' | 'too-many';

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

export const violationsOf = (formula: IfFormula, consumed: ReadonlySet<string>): Violations => casesWhere(formula, false, consumed);
