// The grammar has one kind of clause. Here it becomes a condition, an action or an initialisation.
import { withPrime } from '../advice';
import type { Report } from '../findings';
import { HlpslParser, type ClauseContext, type PrimaryContext, type ExpressionContext } from '../generated/HlpslParser';
import { ALGEBRAIC_OPERATORS } from '../model';
import type { Action, Application, Assignment, Condition, Expression, Variable } from '../syntax';
import { isSetUpdate } from '../walk';
import { buildExpression } from './build-expression';
import { present, spanOf } from './spans';

function solePrimary(context: ExpressionContext): PrimaryContext | undefined {
  const operand = context.getChildCount() === 1 ? context.operand(0) : null;
  return operand?.getChildCount() === 1 ? present(operand.primary()) : undefined;
}

function withoutBrackets(context: ClauseContext): ClauseContext {
  const inner = context.getChildCount() === 1 ? solePrimary(present(context.expression(0)))?.clause() : undefined;
  return inner ? withoutBrackets(inner) : context;
}

const operandOf = (context: ClauseContext, index: number, report: Report): Expression =>
  buildExpression(present(context.expression(index)), report);

function buildFact(context: ClauseContext, expectation: string, report: Report): Application | undefined {
  const expression = operandOf(context, 0, report);
  if (expression.kind === 'application' && !ALGEBRAIC_OPERATORS.includes(expression.callee.name)) return expression;
  const hint = isSetUpdate(expression) ? `A set is changed by an assignment: Set' := ${expression.kind}(Element, Set).` : undefined;
  report('misplaced-clause', expression.span, `A message cannot stand alone here: expected ${expectation}.`, hint);
  return undefined;
}

export function buildCondition(bracketed: ClauseContext, report: Report): Condition | undefined {
  const context = withoutBrackets(bracketed);
  const span = spanOf(context);
  if (context.NOT() !== null) {
    const inner = buildCondition(present(context.clause()), report);
    return inner && { negated: !inner.negated, test: inner.test, span };
  }
  if (context.IN() !== null) {
    return {
      negated: false,
      test: { kind: 'member', element: operandOf(context, 0, report), set: operandOf(context, 1, report), span },
      span,
    };
  }
  const operator = context._operator?.type;
  if (operator === undefined) {
    const test = buildFact(context, 'a comparison, a fact or a reception such as Rcv(M)', report);
    return test && { negated: false, test, span };
  }
  if (operator === HlpslParser.ASSIGN) {
    report(
      'misplaced-clause',
      span,
      'An assignment cannot stand among conditions.',
      'Compare with "=", or move it to the right of the arrow.',
    );
    return undefined;
  }
  const kind = operator === HlpslParser.AT_MOST ? 'at-most' : 'equal';
  const test = { kind, left: operandOf(context, 0, report), right: operandOf(context, 1, report), span } as const;
  return { negated: operator === HlpslParser.DIFFERS, test, span };
}

function isTest(context: ClauseContext): boolean {
  const operator = context._operator?.type;
  return context.NOT() !== null || context.IN() !== null || operator === HlpslParser.DIFFERS || operator === HlpslParser.AT_MOST;
}

function buildTarget(context: ClauseContext, report: Report): Variable | undefined {
  const target = operandOf(context, 0, report);
  if (target.kind === 'variable') return target;
  const hint = target.kind === 'constant' ? 'The name of a variable starts with a capital letter.' : undefined;
  report('misplaced-clause', target.span, 'Only a single variable can be given a value.', hint);
  return undefined;
}

/** `=` is the older spelling of `:=`. */
export function buildAction(bracketed: ClauseContext, report: Report): Action | undefined {
  const context = withoutBrackets(bracketed);
  const span = spanOf(context);
  if (isTest(context)) {
    report('misplaced-clause', span, 'A test cannot stand to the right of the arrow.', 'Move it to the left of the arrow.');
    return undefined;
  }
  if (!context._operator) return buildFact(context, 'an assignment, a fact or a sending such as Snd(M)', report);
  const target = buildTarget(context, report);
  if (target === undefined) return undefined;
  if (!target.primed) {
    const orTest = context._operator.type === HlpslParser.EQUALS ? ' To compare, move it to the left of the arrow.' : '';
    report(
      'misplaced-prime',
      target.span,
      `A transition assigns to the new value of ${target.name}, which has a prime.`,
      withPrime([target], `Write ${target.name}' := ...${orTest}`),
    );
  }
  if (solePrimary(present(context.expression(1)))?.NEW()) return { kind: 'generation', target, span };
  return { kind: 'assignment', target, value: operandOf(context, 1, report), span };
}

export function buildInitialisation(bracketed: ClauseContext, report: Report): Assignment | Application | undefined {
  const context = withoutBrackets(bracketed);
  const span = spanOf(context);
  if (isTest(context)) {
    report('misplaced-clause', span, 'The init section holds assignments and facts, not tests.');
    return undefined;
  }
  if (!context._operator) return buildFact(context, 'an assignment or a fact', report);
  const target = buildTarget(context, report);
  return target && { kind: 'assignment', target, value: operandOf(context, 1, report), span };
}
