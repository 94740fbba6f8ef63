// An attack state no longer shows which of its facts a property assumes, and which it forbids. The formula does.
import type { IfFormula, IfTerm } from './syntax';

function atomsOf(formula: IfFormula): IfTerm[] {
  if (formula.kind === 'atom') return [formula.atom];
  return formula.kind === 'unary' ? atomsOf(formula.operand) : [formula.left, formula.right].flatMap(atomsOf);
}

/** The atoms to the left of the implications that the formula claims. */
export function antecedentsOf(formula: IfFormula): IfTerm[] {
  if (formula.kind !== 'binary') return [];
  const { operator, left, right } = formula;
  return [...(operator === '=>' ? atomsOf(left) : antecedentsOf(left)), ...antecedentsOf(right)];
}
