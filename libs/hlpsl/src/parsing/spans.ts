import { spanOfToken, type Span } from '@avispa/source';
import type { ParserRuleContext, Token } from 'antlr4ng';
import type { Constant, Name, Variable } from '../syntax';

/** After a parse without faults, every rule has its first token and every labelled token is there. */
export function present<T>(part: T | null | undefined): T {
  if (part === null || part === undefined) throw new Error('The parse tree lacks a part that the grammar demands.');
  return part;
}

export function spanOf(context: ParserRuleContext): Span {
  const { start } = present(context.start);
  return { start, end: Math.max(start, (context.stop?.stop ?? 0) + 1) };
}

export const spanBetween = (first: { span: Span }, last: { span: Span }): Span => ({ start: first.span.start, end: last.span.end });

export const nameOf = (token: Token): Name => ({ name: token.text ?? '', span: spanOfToken(token) });

export const constantOf = (token: Token): Constant => ({ kind: 'constant', ...nameOf(token) });

export const variableOf = (token: Token): Variable => ({ kind: 'variable', primed: false, ...nameOf(token) });
