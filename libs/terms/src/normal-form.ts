// Normal forms modulo the equations of the prelude. Two terms that the equations make equal are the same object.
//
//   inv(x)             x is no inverse.
//   xor(s1, ..., sn)   the summands are distinct, sorted and no sums; n is not 1; n = 0 is the zero.
//   exp(b, e1, ..., en) b is no power; the exponents are sorted, may repeat, and hold no pair e, inv(e); n > 0.
//   .(f1, ..., fn)     a sequence, which is what pairs are where pairing is associative; no field is a sequence; n > 1.
import { application, byId, hasSymbol, type Term } from './term';

export const ZERO: Term = application('xor', []);

export function inverse(term: Term): Term {
  return hasSymbol(term, 'inv') ? term.args[0] : application('inv', [term]);
}

export function summandsOf(term: Term): readonly Term[] {
  return hasSymbol(term, 'xor') ? term.args : [term];
}

export function sum(terms: readonly Term[]): Term {
  const summands: Term[] = [];
  for (const summand of terms.flatMap(summandsOf).sort(byId)) {
    if (summands.at(-1) === summand) summands.pop();
    else summands.push(summand);
  }
  return summands.length === 1 ? summands[0] : application('xor', summands);
}

export function baseOf(term: Term): Term {
  return hasSymbol(term, 'exp') ? term.args[0] : term;
}

export function exponentsOf(term: Term): readonly Term[] {
  return hasSymbol(term, 'exp') ? term.args.slice(1) : [];
}

function areInverse(left: Term, right: Term): boolean {
  return (hasSymbol(left, 'inv') && left.args[0] === right) || (hasSymbol(right, 'inv') && right.args[0] === left);
}

/** The exponents that remain when each is cancelled against an inverse, sorted. */
export function cancelExponents(exponents: readonly Term[]): Term[] {
  const kept: Term[] = [];
  for (const exponent of exponents) {
    const opposite = kept.findIndex((other) => areInverse(other, exponent));
    if (opposite >= 0) kept.splice(opposite, 1);
    else kept.push(exponent);
  }
  return kept.sort(byId);
}

export function power(base: Term, exponents: readonly Term[]): Term {
  const kept = cancelExponents([...exponentsOf(base), ...exponents]);
  return kept.length === 0 ? baseOf(base) : application('exp', [baseOf(base), ...kept]);
}

export const SEQUENCE = '.';

export function fieldsOf(term: Term): readonly Term[] {
  return hasSymbol(term, SEQUENCE) ? term.args : [term];
}

export function sequence(terms: readonly Term[]): Term {
  return terms.length === 1 ? terms[0] : application(SEQUENCE, terms.flatMap(fieldsOf));
}

/** The normal form of an operator applied to arguments that are in normal form. */
export function compose(symbol: string, args: readonly Term[]): Term {
  switch (symbol) {
    case 'inv':
      return inverse(args[0]);
    case 'xor':
      return sum(args);
    case 'exp':
      return power(args[0], args.slice(1));
    case SEQUENCE:
      return sequence(args);
    default:
      return application(symbol, args);
  }
}
