// Case analysis for an equation that no variable can be solved for, and that is not settled by comparing heads.
// Each case is a list of equations, to be solved from first to last.
//
// The equation is first split into variants until its sum or power is stable. Then every written summand or exponent
// has to cancel against another written one, unless a variable swallows it; and a variable that cannot be solved for
// occurs inside another part, which it therefore cannot swallow. Where the laws might let that occurrence vanish and no
// change of variable rules it out, some likely cases are tried, and the set is marked as incomplete.
import { type Commitment, type Heads, POWER, SUM, writtenHead } from './heads';
import { changeOfVariable, hasOnSpine, isAlgebraic, spineOf, type VariableTest } from './isolate';
import { mayUnify } from './may-unify';
import { baseOf, cancelExponents, exponentsOf, inverse, power, SEQUENCE, sum, summandsOf, ZERO } from './normal-form';
import { cancellationsIn, enclosingChange, enclosure, openSummands, unswallowedExponents, unswallowedSummands } from './occurrence';
import { sequenceCases } from './sequence-cases';
import { occursIn, variablesOf } from './substitution';
import { hasSymbol, type Term, type Variable } from './term';
import type { Equation, Theory } from './theory';
import { type Split, splitOf, splitOnHead } from './variants';

export interface Case {
  readonly equations: readonly Equation[];
  readonly commitments?: readonly Commitment[];
  /** Set where the case makes two variables overlap in a sequence, which can go on for ever. */
  readonly overlaps?: boolean;
  /** New variables that no guess may replace again. */
  readonly guessed?: readonly Variable[];
}

export interface Cases {
  readonly cases: readonly Case[];
  readonly isComplete: boolean;
}

export interface Freedom {
  readonly theory: Theory;
  /** Variables that may not be bound count as plain. */
  readonly heads: Heads;
  /** Whether the variable can be bound to any term. */
  readonly isFree: VariableTest;
  readonly isReplaceable: VariableTest;
}

const complete = (cases: readonly Case[]): Cases => ({ cases, isComplete: true });

function pairsWith(pivots: readonly Term[], terms: readonly Term[]): Equation[] {
  return pivots.flatMap((pivot) => [...new Set(terms)].filter((other) => other !== pivot).map((other): Equation => [pivot, other]));
}

const asCancellation = ([left, right]: Equation): Equation => [left, inverse(right)];

function thenRetry(firsts: readonly Equation[], retried: Equation, freedom: Freedom): Case[] {
  return firsts.filter(([left, right]) => mayUnify(left, right, freedom.theory)).map((first) => ({ equations: [first, retried] }));
}

function inVariants({ cases, isComplete }: Split, retried: Equation): Cases {
  return { cases: cases.map(({ commitments, equation }) => ({ commitments, equations: equation ? [equation, retried] : [retried] })), isComplete };
}

/** Some ways in which a sum or power over a blocked variable can lose a part. No argument says that they are all. */
export function guessedCases(equation: Equation, freedom: Freedom): Cases {
  const blocked = [...variablesOf(equation)].filter((free) => freedom.isFree(free) && equation.some((side) => hasOnSpine(side, (other) => other === free)));
  const cases: Case[] = [];
  const seen = new Set<Term>();
  const visit = (term: Term, onSpine: boolean): void => {
    if (term.ground || term.kind !== 'application' || seen.has(term)) return;
    if (!onSpine && !blocked.some((free) => occursIn(free, term))) return;
    seen.add(term);
    if (isAlgebraic(term)) cases.push(...thenRetry(cancellationsIn(term, freedom), equation, freedom));
    const change = !onSpine && isAlgebraic(term) && changeOfVariable(term, freedom.isReplaceable);
    if (change) cases.push({ equations: [[change.replaced, change.value], equation], guessed: [change.result] });
    for (const arg of term.args) visit(arg, onSpine && spineOf(term).includes(arg));
  };
  const [left, right] = equation;
  const isSum = equation.some((side) => hasSymbol(side, 'xor'));
  const together = isSum ? [sum(equation)] : [power(left, exponentsOf(right).map(inverse)), baseOf(right)];
  for (const side of together) visit(side, true);
  return { cases, isComplete: false };
}

function sumCases(total: Term, freedom: Freedom): Cases {
  const { heads } = freedom;
  const equation: Equation = [total, ZERO];
  const split = hasSymbol(total, 'xor') ? splitOf(total, heads) : splitOnHead(total, SUM, heads);
  if (split) return inVariants(split, equation);
  const summands = summandsOf(total);
  const open = openSummands(summands, heads);
  if (open.length === 0) {
    const pivot = summands.find(({ ground }) => ground) ?? summands[0];
    return complete(summands.length % 2 === 1 ? [] : thenRetry(pairsWith([pivot], summands), equation, freedom));
  }
  const found = unswallowedSummands(summands, open, heads);
  if (found) return complete(thenRetry([...pairsWith(found.pivots, summands), ...found.exceptions], equation, freedom));
  const change = enclosingChange(summands, open, heads);
  return change ? complete([{ equations: [change, equation] }]) : guessedCases(equation, freedom);
}

/** The variable is a power of `base`, with exponents that need not all cancel. */
function openBaseCases(variable: Variable, base: Term, exponents: readonly Term[], freedom: Freedom): Cases {
  const { heads } = freedom;
  const equation: Equation = [variable, power(base, exponents)];
  const open = [variable, base].filter((end): end is Variable => end.kind === 'variable' && heads.may(end, POWER));
  const found = unswallowedExponents(exponents, open, heads);
  if (found) return complete(thenRetry([...pairsWith(found.pivots, exponents).map(asCancellation), ...found.exceptions], equation, freedom));
  // If the base encloses it, the variable is no power, and so the exponents cancel.
  const exceptions = open.length === 1 && enclosure(base, variable, POWER, heads);
  if (exceptions) return complete(thenRetry([...pairsWith([exponents[0]], exponents).map(asCancellation), ...exceptions], equation, freedom));
  return guessedCases(equation, freedom);
}

function powerCases(left: Term, right: Term, freedom: Freedom): Cases {
  const { heads } = freedom;
  const [leftBase, rightBase] = [baseOf(left), baseOf(right)];
  const surplus = cancelExponents([...exponentsOf(left), ...exponentsOf(right).map(inverse)]);
  if (surplus.length === 0) return complete([{ equations: [[leftBase, rightBase]] }]);
  const equation: Equation = [power(leftBase, surplus), rightBase];
  if (leftBase !== rightBase) {
    // A base that is a sum may have the whole other side among its summands.
    if (hasSymbol(leftBase, 'xor')) return complete([{ equations: [[sum([leftBase, power(rightBase, surplus.map(inverse))]), ZERO]] }]);
    if (hasSymbol(rightBase, 'xor')) return complete([{ equations: [[sum(equation), ZERO]] }]);
    const split = splitOnHead(leftBase, POWER, heads) ?? splitOnHead(rightBase, POWER, heads);
    if (split) return inVariants(split, equation);
    if (leftBase.kind === 'variable' && heads.may(leftBase, POWER)) return openBaseCases(leftBase, rightBase, surplus.map(inverse), freedom);
    if (rightBase.kind === 'variable' && heads.may(rightBase, POWER)) return openBaseCases(rightBase, leftBase, surplus, freedom);
  }
  if (surplus.length % 2 === 1 || !mayUnify(leftBase, rightBase, freedom.theory)) return complete([]);
  return complete(thenRetry(pairsWith([surplus[0]], surplus).map(asCancellation), equation, freedom));
}

/** A variable against a plain term, or the inverse of one, in which it occurs. */
function cyclicCases(variable: Variable, value: Term, freedom: Freedom): Cases {
  if (!freedom.isFree(variable) || value === inverse(variable)) return complete([]);
  const exceptions = enclosure(value, variable, writtenHead(value), freedom.heads);
  return exceptions ? complete(thenRetry(exceptions, [variable, value], freedom)) : guessedCases([variable, value], freedom);
}

function inverseCases(inner: Term, other: Term, freedom: Freedom): Cases {
  if (isAlgebraic(inner)) return complete([{ equations: [[inner, inverse(other)]] }]);
  if (inner.kind === 'variable' && occursIn(inner, other)) return cyclicCases(inner, inverse(other), freedom);
  return other.kind === 'variable' ? cyclicCases(other, inverse(inner), freedom) : complete([]);
}

export function algebraicCases(left: Term, right: Term, freedom: Freedom): Cases {
  if (hasSymbol(left, 'inv') && hasSymbol(right, 'inv')) return complete([{ equations: [[left.args[0], right.args[0]]] }]);
  if (hasSymbol(left, 'xor') || hasSymbol(right, 'xor')) return sumCases(sum([left, right]), freedom);
  if (hasSymbol(left, 'exp') || hasSymbol(right, 'exp')) return powerCases(left, right, freedom);
  if (hasSymbol(left, 'inv')) return inverseCases(left.args[0], right, freedom);
  if (hasSymbol(right, 'inv')) return inverseCases(right.args[0], left, freedom);
  if (hasSymbol(left, SEQUENCE) && hasSymbol(right, SEQUENCE)) return complete(sequenceCases(left.args, right.args, freedom));
  return left.kind === 'variable' ? cyclicCases(left, right, freedom) : cyclicCases(right as Variable, left, freedom);
}
