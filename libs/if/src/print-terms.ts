import type { IfFormula, IfTerm, IfType } from './syntax';

export function printIfTerm({ name, args }: IfTerm): string {
  return args.length === 0 ? name : `${name}(${args.map(printIfTerm).join(',')})`;
}

export function printIfType(type: IfType): string {
  if (type.kind === 'enumeration') return `{${type.members.join(',')}}`;
  return type.args.length === 0 ? type.name : `${type.name}(${type.args.map(printIfType).join(',')})`;
}

export function printFormula(formula: IfFormula): string {
  switch (formula.kind) {
    case 'atom':
      return printIfTerm(formula.atom);
    case 'unary':
      return `${formula.operator} ${printFormula(formula.operand)}`;
    case 'binary':
      return `(${printFormula(formula.left)} ${formula.operator} ${printFormula(formula.right)})`;
  }
}

/** Conjunction groups to the left, so `(a /\ b) /\ c` needs no inner brackets. */
function conjuncts(formula: IfFormula): IfFormula[] {
  return formula.kind === 'binary' && formula.operator === '/\\' ? [...conjuncts(formula.left), formula.right] : [formula];
}

/** The layout of the secrecy and authentication properties: one operand a line. `column` is where the text starts. */
export function printFormulaOnLines(formula: IfFormula, column: number): string {
  if (formula.kind !== 'binary' || (formula.left.kind === 'atom' && formula.right.kind === 'atom')) return printFormula(formula);
  const [first, ...others] = formula.operator === '/\\' ? conjuncts(formula) : [formula.left, formula.right];
  const margin = ' '.repeat(column + 1);
  const lines = others.map((operand) => `\n${margin}${formula.operator} ${printFormulaOnLines(operand, column + 5)}`);
  return `(${printFormulaOnLines(first, column + 1)}${lines.join('')})`;
}
