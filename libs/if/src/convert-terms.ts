// From ANTLR's parse tree to the syntax tree: the parts that nest.
import type { Token } from 'antlr4ng';
import type { FactContext, FormulaContext, OperandContext, TermContext, TypeTermContext } from './generated/IfParser';
import type { IfFormula, IfTerm, IfType } from './syntax';

type Connective = Extract<IfFormula, { kind: 'binary' }>['operator'];
type Modality = Extract<IfFormula, { kind: 'unary' }>['operator'];

export const textOf = (token: Token | null | undefined): string => token?.text ?? '';

export function toTerm({ _name, _args }: TermContext | FactContext): IfTerm {
  return { name: textOf(_name), args: _args.map(toTerm), offset: _name?.start };
}

export function toType({ _name, _args, _members }: TypeTermContext): IfType {
  return _name ? { kind: 'named', name: textOf(_name), args: _args.map(toType) } : { kind: 'enumeration', members: _members.map(textOf) };
}

const joinedBy = (operator: Connective, operands: readonly IfFormula[]): IfFormula =>
  operands.reduce((left, right) => ({ kind: 'binary', operator, left, right }));

function toOperand(context: OperandContext): IfFormula {
  const fact = context.fact();
  if (fact) return { kind: 'atom', atom: toTerm(fact) };
  const operand = context.operand();
  if (operand) return { kind: 'unary', operator: textOf(context._operator) as Modality, operand: toOperand(operand) };
  return toFormula(context.formula()!);
}

export function toFormula(context: FormulaContext): IfFormula {
  const disjuncts = context.disjunction().conjunction().map((conjunction) => joinedBy('/\\', conjunction.operand().map(toOperand)));
  const premise = joinedBy('\\/', disjuncts);
  const conclusion = context.formula();
  return conclusion ? joinedBy('=>', [premise, toFormula(conclusion)]) : premise;
}
