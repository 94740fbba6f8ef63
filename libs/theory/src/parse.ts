import type { ParseOutcome } from '@avispa/source';
import { runParser } from '@avispa/source/parsing';
import type { Token } from 'antlr4ng';
import { TheoryLexer } from './generated/TheoryLexer';
import {
  type ArgumentListContext, type ArrangementContext, ConditionContext, type DecanaContext, type FileContext, type ListContext, type TermContext, TheoryParser,
} from './generated/TheoryParser';
import type { Arrangement, Decana, Named, TheoryFile, TheoryTerm } from './syntax';

// A tree is only converted when the parse had no fault, so its mandatory parts are there.
const toNamed = (token: Token | null | undefined): Named => ({ name: token!.text!, offset: token!.start });

const toTerm = (context: TermContext | undefined): TheoryTerm => ({ ...toNamed(context!._name), args: context!._args.map(toTerm) });

const toList = (context: ListContext | undefined): TheoryTerm[] => context!._items.map(toTerm);

function toArrangement(context: ArrangementContext): Arrangement {
  if (!(context instanceof ConditionContext)) return { kind: 'arguments', offset: context.start!.start, args: toList((context as ArgumentListContext).list()) };
  return { kind: 'condition', subject: { ...toNamed(context._subject), args: [] }, pattern: toTerm(context._pattern), inner: context.arrangement().map(toArrangement) };
}

function toDecana(context: DecanaContext): Decana {
  return {
    pattern: toTerm(context._pattern),
    guard: context._excluded && [{ ...toNamed(context._subject), args: [] }, toTerm(context._excluded)],
    openings: context.opening().map(({ _needed, _learnt }) => ({ needed: toList(_needed), learnt: toList(_learnt) })),
  };
}

function toFile(context: FileContext): TheoryFile {
  const parts = context.block().flatMap((block) => block.part());
  return {
    operators: parts.flatMap((part) => part._operators).map(({ _name, _arity }) => ({ ...toNamed(_name), arity: Number(_arity!.text) })),
    cancellations: parts.flatMap((part) => part._cancellations).map(({ _left, _right }) => [toTerm(_left), toTerm(_right)]),
    topdecs: parts.flatMap((part) => part._topdecs).map((topdec) => ({
      operator: toNamed(topdec._name),
      pattern: toTerm(topdec._pattern),
      arrangements: topdec.arrangement().map(toArrangement),
    })),
    decanas: parts.flatMap((part) => part._decanas).map(toDecana),
  };
}

export function parseTheory(text: string): ParseOutcome<TheoryFile> {
  return runParser(text, {
    createLexer: (input) => new TheoryLexer(input),
    createParser: (tokens) => new TheoryParser(tokens),
    parse: (parser) => toFile(parser.file()),
    tokenWords: { NAME: 'a name', VARIABLE: 'a variable', NUMBER: 'a number' },
  });
}
