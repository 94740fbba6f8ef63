import type { Report } from '../findings';
import type { ConjunctiveFormulaContext, FormulaContext, GoalContext, UnaryFormulaContext } from '../generated/HlpslParser';
import type { Formula, Goal, MacroGoal } from '../syntax';
import { buildCondition } from './build-clause';
import { checkedConstant } from './build-expression';
import { constantOf, present, spanBetween, spanOf } from './spans';

type Operator<Kind> = Extract<Formula, { kind: Kind; operator: string }>['operator'];

/** Nothing, if a part was faulty. */
function join(operator: Operator<'binary'>, parts: readonly (Formula | undefined)[]): Formula | undefined {
  return parts.reduceRight((right, left) => left && right && { kind: 'binary', operator, left, right, span: spanBetween(left, right) });
}

function buildFormula(context: FormulaContext, report: Report): Formula | undefined {
  const premise = buildConjunction(context.conjunctiveFormula(), report);
  const conclusion = context.formula();
  return conclusion === null ? premise : join('=>', [premise, buildFormula(conclusion, report)]);
}

function buildConjunction(context: ConjunctiveFormulaContext, report: Report): Formula | undefined {
  const conjuncts = context.disjunctiveFormula().map((disjunction) => disjunction.unaryFormula());
  if (conjuncts.length > 1 && conjuncts.some((disjuncts) => disjuncts.length > 1)) {
    report('ambiguous-formula', spanOf(context), 'In HLPSL, P /\\ Q \\/ R means P /\\ (Q \\/ R).', 'Add brackets to say which is meant.');
  }
  return join('/\\', conjuncts.map((disjuncts) => join('\\/', disjuncts.map((disjunct) => buildUnary(disjunct, report)))));
}

function buildUnary(context: UnaryFormulaContext, report: Report): Formula | undefined {
  const span = spanOf(context);
  if (context._operator) {
    const operand = buildUnary(present(context.unaryFormula()), report);
    return operand && { kind: 'unary', operator: context._operator.text as Operator<'unary'>, operand, span };
  }
  const bracketed = context.formula();
  if (bracketed !== null) return buildFormula(bracketed, report);
  const condition = buildCondition(present(context.clause()), report);
  return condition && { kind: 'condition', condition, span };
}

export function buildGoals(context: GoalContext, report: Report): Goal[] {
  if (context._macro) {
    const kind = context._macro.text as MacroGoal['kind'];
    return context.CONSTANT().map(({ symbol }) => checkedConstant(constantOf(symbol), report)).map((id) => ({ kind, id, span: id.span }));
  }
  const always = buildUnary(present(context.unaryFormula()), report);
  return always === undefined ? [] : [{ kind: 'temporal', always, span: spanOf(context) }];
}
