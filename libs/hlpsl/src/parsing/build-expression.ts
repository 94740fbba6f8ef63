import type { Span } from '@avispa/source';
import type { Report } from '../findings';
import {
  HlpslParser,
  type ExpressionContext,
  type ExpressionsContext,
  type OperandContext,
  type PrimaryContext,
} from '../generated/HlpslParser';
import type { Constant, Expression, Variable } from '../syntax';
import { TYPE_KEYWORDS } from './build-type';
import { constantOf, present, spanBetween, spanOf, variableOf } from './spans';

/** Later passes recurse over expressions; this keeps them well within the stack. Each "." counts as a level. */
export const MAX_NESTING = 500;

/** Stands in for a faulty expression, so that building goes on to find the other faults. */
const placeholder = (span: Span): Expression => ({ kind: 'constant', name: '0', span });

export function checkedConstant(constant: Constant, report: Report): Constant {
  if (TYPE_KEYWORDS.has(constant.name)) {
    const hint = constant.name === 'hash' ? 'Declare a function such as "h: hash_func" and write h(...).' : 'Choose another name.';
    report('keyword-as-name', constant.span, `"${constant.name}" is a keyword and cannot name a constant.`, hint);
  }
  return constant;
}

export const buildExpressions = (context: ExpressionsContext | null, report: Report, depth = 0): Expression[] =>
  context?.expression().map((expression) => buildExpression(expression, report, depth)) ?? [];

export function buildExpression(context: ExpressionContext, report: Report, depth = 0): Expression {
  const operands = context.operand();
  if (depth + operands.length > MAX_NESTING) {
    report('nested-too-deeply', spanOf(context), `An expression may be nested or concatenated at most ${MAX_NESTING} levels deep.`);
    return placeholder(spanOf(context));
  }
  return operands
    .map((operand, index) => buildOperand(operand, report, depth + index + 1))
    .reduceRight((right, left) => ({ kind: 'pair', left, right, span: spanBetween(left, right) }));
}

function buildOperand(context: OperandContext, report: Report, depth: number): Expression {
  const primary = context.primary();
  if (context.start?.type !== HlpslParser.LBRACE) return buildPrimary(present(primary), report, depth);
  const span = spanOf(context);
  const members = buildExpressions(context.expressions(), report, depth);
  if (primary === null) return { kind: 'set', members, span };
  if (members.length === 0) report('malformed-encryption', span, 'There is nothing to encrypt between these braces.');
  if (members.length > 1)
    report('malformed-encryption', span, 'The parts of an encrypted message are joined by ".", not ",".', 'Write {A.B}_K.');
  return { kind: 'encryption', body: members.at(0) ?? placeholder(span), key: buildPrimary(primary, report, depth), span };
}

function buildPrimary(context: PrimaryContext, report: Report, depth: number): Expression {
  const first = present(context.start);
  const span = spanOf(context);
  const operand = (index: number): Expression => buildExpression(present(context.expression(index)), report, depth);
  const applied = (callee: Variable | Constant): Expression => {
    if (context.LPAREN() === null) return callee;
    return { kind: 'application', callee, args: buildExpressions(context.expressions(), report, depth), span };
  };
  switch (first.type) {
    case HlpslParser.VARIABLE: {
      const prime = context.PRIME()?.symbol;
      return applied(prime ? { ...variableOf(first), primed: true, span: { start: first.start, end: prime.stop + 1 } } : variableOf(first));
    }
    case HlpslParser.CONSTANT:
      return applied(checkedConstant(constantOf(first), report));
    case HlpslParser.INV:
      return { kind: 'inverse', key: operand(0), span };
    case HlpslParser.CONS:
    case HlpslParser.DELETE:
      return { kind: first.type === HlpslParser.CONS ? 'cons' : 'delete', element: operand(0), set: operand(1), span };
    case HlpslParser.NEW:
      report(
        'misplaced-new',
        span,
        'new() can only be the whole value of an assignment to the right of an arrow.',
        "Write N' := new() there, and use N'.",
      );
      return placeholder(span);
    case HlpslParser.LPAREN: {
      const clause = present(context.clause());
      if (clause.getChildCount() === 1) return { ...buildExpression(present(clause.expression(0)), report, depth), span };
      report('misplaced-clause', span, 'A test or an assignment cannot be part of a message.');
      return placeholder(span);
    }
    default:
      return constantOf(first);
  }
}
