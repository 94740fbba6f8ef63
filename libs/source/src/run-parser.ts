// Runs a generated lexer and parser. ANTLR's own messages and recovery are never used: its guesses
// cascade. A parse stops at its first fault, and the language may name a safe place to start again.
import {
  BailErrorStrategy,
  ParseCancellationException,
  PredictionMode,
  Token,
  type CharStream,
  type CommonTokenStream,
  type Lexer,
  type Parser,
  type ParserRuleContext,
  type RecognitionException,
  type TokenStream,
} from 'antlr4ng';
import { inTextOrder, type Diagnostic } from './diagnostic';
import { screen } from './screening';
import { isStackOverflow } from './stack-overflow';
import { MAX_FAULTS, spanOfToken, unexpectedToken, type SyntaxFault } from './syntax-fault';
import { tokenize } from './tokenize';
import { originalSpan, plainText } from './typography';

export interface Resumption<P extends Parser> {
  /** The token at which to go on; it must lie after the place where the failed parse began. */
  readonly index: number;
  readonly parse: (parser: P) => unknown;
}

export interface Language<P extends Parser, Result> {
  readonly createLexer: (input: CharStream) => Lexer;
  readonly createParser: (tokens: TokenStream) => P;
  /** Calls the start rule and converts its tree. Converting here puts that under the guard against deep nesting. */
  readonly parse: (parser: P) => Result;
  /** Words for the tokens that have no fixed spelling, by their name in the grammar: `{ VARIABLE: 'a variable' }`. */
  readonly tokenWords: Readonly<Record<string, string>>;
  /** A better diagnostic than the general one, for a fault that the language recognises. */
  readonly explain?: (fault: SyntaxFault, general: Diagnostic) => Diagnostic | undefined;
  /** Where to look for further faults. Without it, only the first is reported. */
  readonly resume?: (fault: SyntaxFault) => Resumption<P> | undefined;
  /** Programs write it, so it has no limit on words and names. */
  readonly isGenerated?: boolean;
}

/** `result` is absent exactly when a diagnostic is an error. */
export interface ParseOutcome<Result> {
  readonly result?: Result;
  readonly diagnostics: readonly Diagnostic[];
}

/** Bails out at the first fault, knowing all that would have fitted: also what the loops and options just left offered. */
class FaultRecorder extends BailErrorStrategy {
  fault?: SyntaxFault;
  private index = -1;
  private decisions: [state: number, context: ParserRuleContext | null][] = [];

  constructor(private readonly tokens: readonly Token[]) {
    super();
  }

  override sync(parser: Parser): void {
    if (parser.inputStream.index !== this.index) this.decisions = [];
    this.index = parser.inputStream.index;
    this.decisions.push([parser.state, parser.context]);
  }

  override reportError(): void {}

  override recover(parser: Parser, exception: RecognitionException): void {
    this.record(parser);
    super.recover(parser, exception);
  }

  override recoverInline(parser: Parser): never {
    this.record(parser);
    return super.recoverInline(parser);
  }

  private record(parser: Parser): void {
    this.sync(parser);
    const expected = new Set(this.decisions.flatMap(([state, context]) => parser.atn.getExpectedTokens(state, context).toArray()));
    this.fault ??= { tokens: this.tokens, index: this.index, expected, rules: parser.getRuleInvocationStack() };
  }
}

function tokenName(parser: Parser, words: Readonly<Record<string, string>>, type: number): string {
  const symbolic = parser.vocabulary.getSymbolicName(type) ?? '';
  const literal = parser.vocabulary.getLiteralName(type)?.slice(1, -1).replace(/\\(.)/g, '$1');
  return words[symbolic] ?? (literal === undefined ? symbolic.toLowerCase() : `"${literal}"`);
}

function findFaults<P extends Parser>(language: Language<P, unknown>, stream: CommonTokenStream): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let next: Resumption<P> | undefined = { index: 0, parse: language.parse };
  while (next !== undefined && diagnostics.length < MAX_FAULTS) {
    const parser = language.createParser(stream);
    const recorder = new FaultRecorder(stream.getTokens());
    parser.removeErrorListeners();
    parser.errorHandler = recorder;
    stream.seek(next.index);
    try {
      next.parse(parser);
    } catch (thrown) {
      if (recorder.fault === undefined) throw thrown;
    }
    if (recorder.fault === undefined) break;
    const general = unexpectedToken(recorder.fault, (type) => tokenName(parser, language.tokenWords, type));
    diagnostics.push(language.explain?.(recorder.fault, general) ?? general);
    const resumption: Resumption<P> | undefined = language.resume?.(recorder.fault);
    next = resumption !== undefined && resumption.index > next.index ? resumption : undefined;
  }
  return diagnostics;
}

function parseTokens<P extends Parser, Result>(language: Language<P, Result>, stream: CommonTokenStream): ParseOutcome<Result> {
  const attempt = (mode: number): ParseOutcome<Result> | undefined => {
    const parser = language.createParser(stream);
    parser.removeErrorListeners();
    parser.errorHandler = new BailErrorStrategy();
    parser.interpreter.predictionMode = mode;
    stream.seek(0);
    try {
      return { result: language.parse(parser), diagnostics: [] };
    } catch (thrown) {
      if (thrown instanceof ParseCancellationException) return undefined;
      throw thrown;
    }
  };
  return attempt(PredictionMode.SLL) ?? attempt(PredictionMode.LL) ?? { diagnostics: findFaults(language, stream) };
}

export function runParser<P extends Parser, Result>(text: string, language: Language<P, Result>): ParseOutcome<Result> {
  const plain = plainText(text);
  const refusal = screen(plain.text, !language.isGenerated);
  if (refusal !== undefined) return { diagnostics: [{ ...refusal, span: originalSpan(plain, refusal.span) }] };
  const { stream, faults } = tokenize(plain, language.createLexer);
  // With characters missing, the parser would only report their absence a second time.
  if (stream === undefined) return { diagnostics: faults };
  try {
    const { result, diagnostics } = parseTokens(language, stream);
    if (result === undefined) return { diagnostics: inTextOrder(diagnostics) };
    return { result, diagnostics: plain.warning === undefined ? [] : [plain.warning] };
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    const reached = stream.get(stream.index);
    const span = spanOfToken(reached.type === Token.EOF ? stream.get(0) : reached);
    return {
      diagnostics: [
        { severity: 'error', phase: 'syntax', code: 'nested-too-deeply', span, message: 'The text is nested too deeply to be read.' },
      ],
    };
  }
}
