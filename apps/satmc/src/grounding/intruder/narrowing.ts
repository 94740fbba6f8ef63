// The variants of a sum, a power or an inverse, found one law at a time.
//
// The spine of a term is what its head reaches through summands, bases and the arguments of inverses. Only a law that
// fires there can give an instance another head, other summands or other exponents; everywhere else, unification sees
// to the laws. Take the innermost place on the spine at which a law fires in some instance. Below it nothing collapses,
// so only a `message` variable can bring another head, and these are all the cases:
//
//   a sum        two summands are equal.
//   a power      two exponents are inverse; or the base is a variable, or a sum with one among its summands, and is a
//                power with the inverse of an exponent.
//   an inverse   the argument is such a variable or sum, and is an inverse itself.
//
// Each case is one narrowing, of which that instance is still an instance, with one law less to fire. So whoever tries
// the term as it stands and each of its narrowings may take it that no law fires on the spine.
//
// Without a `message` variable in a sum or a base, that is all. With one, two things are not covered, and a SAFE names
// the bound: the base may bring further exponents, which cancel nothing (powers.ts), and a variable that also occurs
// inside the other summands, or in the exponent that it is to cancel, cannot be solved for.
import {
  type Application, baseOf, exponentsOf, hasSymbol, inverse, isAlgebraic, isolate, occursIn, power, spineOf, substitute,
  type Substitution, summandsOf, type Term, type Variable, type VariableTest,
} from '@avispa/terms';
import type { Unification } from '../unification';
import { partOf } from '../variables';

/** In the instances that a narrowing is for, the argument lacks the exponent; or, if there is none, it is no inverse. */
export interface Irreducibility {
  readonly argument: Term;
  readonly exponent?: Term;
}

export interface Narrowing {
  readonly unifier: Substitution;
  /** It keeps the narrowing from being undone by the next one. */
  readonly irreducibility?: Irreducibility;
}

export interface Scope {
  readonly unification: Unification;
  /** The `message` variables that may be given a shape. */
  readonly isShapeable: VariableTest;
  readonly irreducibilities: readonly Irreducibility[];
}

export function substituteIrreducibility({ argument, exponent }: Irreducibility, substitution: Substitution): Irreducibility {
  return { argument: substitute(argument, substitution), exponent: exponent && substitute(exponent, substitution) };
}

const equating = (left: Term, right: Term, { unification }: Scope): Narrowing[] =>
  unification.unifiers(left, right).map((unifier) => ({ unifier }));

function cancellations(parts: readonly Term[], opposite: (part: Term) => Term, scope: Scope): Narrowing[] {
  return parts.flatMap((part, index) => parts.slice(0, index).flatMap((other) => equating(part, opposite(other), scope)));
}

function variableSummands(argument: Term, { unification, isShapeable }: Scope): Variable[] {
  return summandsOf(argument).filter((part): part is Variable => unification.isMessage(part)).filter(isShapeable);
}

/** A variable cannot cancel a summand that keeps containing it, so such a summand is the one that is left. */
function shaping(argument: Term, summand: Variable, shape: Term, irreducibility: Irreducibility, scope: Scope): Narrowing[] {
  const solved = isolate(argument, shape, (candidate) => candidate === summand);
  if (solved) return [{ unifier: new Map([solved]), irreducibility }];
  const containing = summandsOf(argument).filter((other) => other !== summand && occursIn(summand, other));
  return containing.flatMap((left) => equating(argument, left, scope));
}

function ofInverse(argument: Term, scope: Scope): Narrowing[] {
  if (scope.irreducibilities.some((known) => known.argument === argument && known.exponent === undefined)) return [];
  return variableSummands(argument, scope).flatMap((summand) => {
    const inner = partOf(summand, `inverted ${argument.id}`);
    return shaping(argument, summand, inverse(inner), { argument: inner }, scope);
  });
}

function lacks(base: Term, exponent: Term, { unification, irreducibilities }: Scope): boolean {
  const saysSo = (known: Irreducibility): boolean =>
    known.exponent === exponent && baseOf(known.argument) === base && !exponentsOf(known.argument).includes(inverse(exponent));
  return unification.isImpossible(exponent) || irreducibilities.some(saysSo);
}

function ofBase(raised: Application, scope: Scope): Narrowing[] {
  const base = baseOf(raised);
  const summands = variableSummands(base, scope);
  if (summands.length === 0) return [];
  const brought = [...new Set(exponentsOf(raised))].map(inverse).filter((exponent) => !lacks(base, exponent, scope));
  const cancelling = summands.flatMap((summand) => brought.flatMap((exponent) => {
    const root = partOf(summand, `root by ${exponent.id}`);
    return shaping(base, summand, power(root, [exponent]), { argument: root, exponent: inverse(exponent) }, scope);
  }));
  // A sum that shrinks to one of its powers shows that power's exponents, however many there are.
  const powers = hasSymbol(base, 'xor') ? base.args.filter((summand) => hasSymbol(summand, 'exp')) : [];
  return [...cancelling, ...powers.flatMap((left) => equating(base, left, scope))];
}

function atHead(term: Application, scope: Scope): Narrowing[] {
  if (term.symbol === 'xor') return cancellations(term.args, (summand) => summand, scope);
  if (term.symbol === 'inv') return ofInverse(term.args[0], scope);
  return [...cancellations([...new Set(exponentsOf(term))], inverse, scope), ...ofBase(term, scope)];
}

function onSpine(term: Term, scope: Scope): Narrowing[] {
  if (term.ground || term.kind !== 'application' || !isAlgebraic(term)) return [];
  return [...atHead(term, scope), ...spineOf(term).flatMap((part) => onSpine(part, scope))];
}

/** Summands of the term itself are not made equal here: adding up sums does that where it is of use. */
export const narrowingsOf = (term: Term, scope: Scope): Narrowing[] => summandsOf(term).flatMap((summand) => onSpine(summand, scope));
