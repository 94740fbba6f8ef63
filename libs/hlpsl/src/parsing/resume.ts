// After a syntax fault, parsing starts again only where the text surely begins something new.
import type { Resumption, SyntaxFault } from '@avispa/source';
import type { Token } from 'antlr4ng';
import { HlpslParser as T } from '../generated/HlpslParser';

/** More than the conditions of any real transition. */
const LOOKAHEAD = 1000;

/** A label and its dot at the start of a line, after something that can end a transition, and with an arrow to come. */
export function startsTransition(tokens: readonly Token[], index: number): boolean {
  const [previous, label, dot] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (index < 1 || dot?.type !== T.DOT || (label.type !== T.NUMBER && label.type !== T.CONSTANT)) return false;
  if (previous.type === T.TRANSITION) return true;
  if (previous.line === label.line || ![T.RPAREN, T.RBRACE, T.PRIME, T.VARIABLE, T.CONSTANT, T.NUMBER].includes(previous.type)) return false;
  for (let position = index; position < Math.min(tokens.length, index + LOOKAHEAD) && tokens[position].type !== T.END; position++) {
    if (tokens[position].type === T.REACTS || tokens[position].type === T.ACTS) return true;
  }
  return false;
}

export function resumeAfter({ tokens, index }: SyntaxFault): Resumption<T> | undefined {
  for (let position = index; position < tokens.length; position++) {
    const { type } = tokens[position];
    const opens = tokens[position - 1]?.type !== T.END;
    if (type === T.ROLE && opens && tokens[position + 2]?.type === T.LPAREN && position > 0) {
      return { index: position, parse: (parser) => parser.specification() };
    }
    if (type === T.GOAL && opens && position > index) return { index: position, parse: (parser) => parser.ending() };
    if (startsTransition(tokens, position)) return { index: position, parse: (parser) => parser.restFromTransition() };
  }
  return undefined;
}
