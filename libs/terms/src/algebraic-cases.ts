// Case analysis for an equation that no variable can be solved for, and that is not settled by comparing heads.
// Each case is a list of equations, to be solved from first to last; together the cases cover every solution.
import { changeOfVariable, hasOnSpine, isAlgebraic, spineOf, type VariableTest } from './isolate';
import { mayUnify } from './may-unify';
import { baseOf, cancelExponents, exponentsOf, inverse, power, SEQUENCE, sum, summandsOf, ZERO } from './normal-form';
import { sequenceCases } from './sequence-cases';
import { variablesOf } from './substitution';
import { hasSymbol, type Term, type Variable } from './term';
import type { Equation, Theory } from './theory';

export interface Case {
  readonly equations: readonly Equation[];
  /** New variables. A change of variable is not applied to its own result. */
  readonly introduced?: readonly Variable[];
  /** Set where the case makes two variables overlap in a sequence, which can go on for ever. */
  readonly overlaps?: boolean;
}

export interface Freedom {
  readonly theory: Theory;
  /** Whether the variable can be bound to any term. */
  readonly isFree: VariableTest;
  readonly isReplaceable: VariableTest;
}

function pairsOf(terms: readonly Term[]): Equation[] {
  return terms.flatMap((left, index) => terms.slice(index + 1).map((right): Equation => [left, right]));
}

function pairsWithFirst(terms: readonly Term[]): Equation[] {
  return terms.slice(1).map((other) => [terms[0], other]);
}

const asCancellation = ([left, right]: Equation): Equation => [left, inverse(right)];

function thenRetry(firsts: readonly Equation[], retried: Equation, freedom: Freedom): Case[] {
  return firsts.filter(([left, right]) => mayUnify(left, right, freedom.theory)).map((first) => ({ equations: [first, retried] }));
}

/** Whether instantiation can leave the term with `symbol` as its head, or change the arguments that it has under it. */
function canBecome(symbol: string, term: Term, freedom: Freedom): boolean {
  if (term.ground) return false;
  const holdsSymbol = (part: Term): boolean => hasSymbol(part, symbol) || spineOf(part).some(holdsSymbol);
  return hasOnSpine(term, freedom.isFree) || holdsSymbol(term);
}

/**
 * The ways in which a sum or power somewhere in the equation can lose a part. They matter where a variable is
 * blocked by an occurrence of itself, as in X = h(xor(X,Y)), which Y = xor(X,Z) removes.
 */
function shrinkings(equation: Equation, freedom: Freedom): Case[] {
  const blocked = [...variablesOf(equation)].filter((free) => freedom.isFree(free) && equation.some((side) => hasOnSpine(side, (other) => other === free)));
  const cases: Case[] = [];
  const seen = new Set<Term>();
  const visit = (term: Term, onSpine: boolean): void => {
    if (term.ground || term.kind !== 'application' || seen.has(term)) return;
    const inside = variablesOf([term]);
    if (!onSpine && !blocked.some((free) => inside.has(free))) return;
    seen.add(term);
    if (term.symbol === 'xor') cases.push(...thenRetry(pairsOf(term.args), equation, freedom));
    if (term.symbol === 'exp') cases.push(...thenRetry(pairsOf(exponentsOf(term)).map(asCancellation), equation, freedom));
    const change = !onSpine && isAlgebraic(term) && changeOfVariable(term, freedom.isReplaceable);
    if (change) cases.push({ equations: [[change.replaced, change.value], equation], introduced: [change.result] });
    for (const arg of term.args) visit(arg, onSpine && spineOf(term).includes(arg));
  };
  for (const side of equation) visit(side, true);
  return cases;
}

function sumCases(total: Term, freedom: Freedom): Case[] {
  const equation: Equation = [total, ZERO];
  const summands = summandsOf(total);
  if (summands.some((summand) => canBecome('xor', summand, freedom))) return shrinkings(equation, freedom);
  if (summands.length % 2 === 1) return [];
  const groundFirst = summands.toSorted((left, right) => Number(right.ground) - Number(left.ground));
  return thenRetry(pairsWithFirst(groundFirst), equation, freedom);
}

function powerCases(left: Term, right: Term, freedom: Freedom): Case[] {
  const [leftBase, rightBase] = [baseOf(left), baseOf(right)];
  const surplus = cancelExponents([...exponentsOf(left), ...exponentsOf(right).map(inverse)]);
  if (surplus.length === 0) return [{ equations: [[leftBase, rightBase]] }];
  // A base that is a sum may have the whole other side among its summands.
  if (hasSymbol(leftBase, 'xor')) return sumCases(sum([leftBase, power(rightBase, surplus.map(inverse))]), freedom);
  const equation: Equation = [power(leftBase, surplus), rightBase];
  if (hasSymbol(rightBase, 'xor')) return sumCases(sum(equation), freedom);
  if (leftBase !== rightBase && (canBecome('exp', leftBase, freedom) || canBecome('exp', rightBase, freedom))) {
    return shrinkings(equation, freedom);
  }
  if (surplus.length % 2 === 1 || !mayUnify(leftBase, rightBase, freedom.theory)) return [];
  return thenRetry(pairsWithFirst(surplus).map(asCancellation), equation, freedom);
}

export function algebraicCases(left: Term, right: Term, freedom: Freedom): Case[] {
  if (hasSymbol(left, 'inv') && hasSymbol(right, 'inv')) return [{ equations: [[left.args[0], right.args[0]]] }];
  if (hasSymbol(left, 'xor') || hasSymbol(right, 'xor')) return sumCases(sum([left, right]), freedom);
  if (hasSymbol(left, 'exp') || hasSymbol(right, 'exp')) return powerCases(left, right, freedom);
  if (hasSymbol(left, SEQUENCE) && hasSymbol(right, SEQUENCE)) return sequenceCases(left.args, right.args, freedom);
  return shrinkings([left, right], freedom);
}
