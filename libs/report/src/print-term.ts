// Messages in the notation of HLPSL.
import { application, constant, hasSymbol, MESSAGE, sizeOf, type Application, type Term } from '@avispa/terms';

export interface Notation {
  /** `a XOR b` as OFMC writes it, or else `xor(a,b)`. */
  readonly infixXor: boolean;
  /** CL-AtSe's habits: `xor(a,b,c)`, `{M}_h` for `h(M)`, and `{M}_(inv(K))`. */
  readonly atse?: boolean;
}

export const HLPSL_NOTATION: Notation = { infixXor: false };

const isInfixSum = (term: Term, { infixXor }: Notation): boolean => infixXor && hasSymbol(term, 'xor') && term.args.length > 0;

function bracketedIf(needed: boolean, term: Term, notation: Notation): string {
  return needed ? `(${printInFull(term, notation)})` : printInFull(term, notation);
}

/** What stands beside a dot or an XOR. */
const operand = (term: Term, notation: Notation): string => bracketedIf(hasSymbol(term, 'pair') || isInfixSum(term, notation), term, notation);

function printApplication(term: Application, notation: Notation): string {
  const { symbol, args } = term;
  const print = (arg: Term): string => printInFull(arg, notation);
  const nested = (): string => args.map(print).reduce((inner, next) => `${symbol}(${inner},${next})`);
  const [first, second] = args;
  switch (symbol === 'apply' && notation.atse ? 'scrypt' : symbol) {
    case 'pair':
      return `${operand(first, notation)}.${bracketedIf(isInfixSum(second, notation), second, notation)}`;
    case 'crypt':
    case 'scrypt':
      return `{${print(second)}}_${bracketedIf(first.kind === 'application' && (first.symbol !== 'inv' || notation.atse === true), first, notation)}`;
    case 'apply':
      return `${bracketedIf(first.kind === 'application', first, notation)}(${print(second)})`;
    case 'exp':
      return nested();
    case 'xor':
      if (args.length === 0 || notation.atse) return `xor(${args.map(print).join(',')})`;
      return notation.infixXor ? args.map((arg) => operand(arg, notation)).join(' XOR ') : nested();
    default:
      return args.length === 0 ? symbol : `${symbol}(${args.map(print).join(',')})`;
  }
}

export function printInFull(term: Term, notation: Notation = HLPSL_NOTATION): string {
  return term.kind === 'application' ? printApplication(term, notation) : term.name;
}

/** Some ten pages. */
const MOST_SYMBOLS_IN_FULL = 10_000;
const LEAST_ELIDED_SIZE = 30;

function withoutRepeats(whole: Term): Term {
  const shown = new Set<Term>();
  const shorten = (term: Term): Term => {
    if (term.kind !== 'application' || term.size < LEAST_ELIDED_SIZE) return term;
    if (shown.has(term)) return constant('<...>', MESSAGE);
    shown.add(term);
    return application(term.symbol, term.args.map(shorten));
  };
  return shorten(whole);
}

/** Also prints facts. The zero of xor is `xor()`. In a huge term, `<...>` stands for a part that it has already shown. */
export function printTerm(term: Term, notation: Notation = HLPSL_NOTATION): string {
  return printInFull(sizeOf(term) > MOST_SYMBOLS_IN_FULL ? withoutRepeats(term) : term, notation);
}
