// The occurs check modulo the laws. No value holds itself, so a part that is built over a variable cannot lie in
// that variable's value, unless the laws make the occurrence vanish, as Y = X does in h(xor(X,Y)).
import { type Heads, type HeadSet, PLAIN, POWER, SUM, writtenHead } from './heads';
import { isolate, spineOf, successorOf } from './isolate';
import { isFreeIn, mayUnify } from './may-unify';
import { exponentsOf, inverse, sum, summandsOf } from './normal-form';
import { occursIn, substitute } from './substitution';
import { type Application, hasSymbol, type Term, type Variable } from './term';
import type { Equation } from './theory';
import { distinctSubterms, foldTerm } from './walks';

/** The equations by which two arguments of a sum or power cancel. */
export function cancellationsIn(term: Application, { theory }: Pick<Heads, 'theory'>): Equation[] {
  const isSum = term.symbol === 'xor';
  const parts = isSum ? term.args : [...new Set(exponentsOf(term))];
  return parts
    .flatMap((part, index) => parts.slice(index + 1).map((other): Equation => [part, isSum ? other : inverse(other)]))
    .filter(([left, right]) => mayUnify(left, right, theory));
}

/** Whether the term adds atoms to the variable or raises it to atoms, which cancels nothing that is composed. */
function isAmongAtoms(variable: Variable, term: Term, { theory }: Heads): boolean {
  const isAtom = (part: Term): boolean => part.kind === 'constant' || (part.kind === 'variable' && !isFreeIn(theory, part));
  if (term.kind !== 'application' || !spineOf(term).includes(variable)) return false;
  const others = term.args.toSpliced(term.args.indexOf(variable), 1);
  return others.length > 0 && others.every((other) => isAtom(other) || isAtom(inverse(other)));
}

/**
 * Equations such that, if the variable has the head and none of them holds, the term keeps its written head and has
 * each composed part of the variable's value as a proper subterm. Nothing if an argument on the way may merge with its operator.
 */
export function enclosure(term: Term, variable: Variable, head: HeadSet, heads: Heads): Equation[] | undefined {
  const assuming = heads.committing([[variable, head]]);
  if (!assuming) return [];
  if (term === variable) return undefined;
  return foldTerm<Equation[] | undefined>(term, (part, enclosureOf) => {
    if (part.ground || part.kind !== 'application') return part === variable ? [] : undefined;
    const own = writtenHead(part);
    for (const arg of part.args) {
      const below = own === PLAIN && isAmongAtoms(variable, arg, heads) ? [] : enclosureOf(arg);
      if (below === undefined) continue;
      if (own === PLAIN) return below;
      const mayMerge = (other: Term): boolean => (other !== arg || other === variable) && assuming.may(other, own);
      if (!spineOf(part).some(mayMerge)) return [...below, ...cancellationsIn(part, heads)];
    }
    return undefined;
  });
}

/** Parts of which one, the largest, lies in the value of none of the variables, unless one of the exceptions holds. */
export interface Pivots {
  readonly pivots: readonly Term[];
  readonly exceptions: readonly Equation[];
}

/** Whatever a variable with that head holds is smaller than a part that encloses the variable. */
function largestOver(variables: readonly Variable[], head: HeadSet, parts: readonly Term[], heads: Heads): Pivots | undefined {
  const [pivots, exceptions] = [new Set<Term>(), [] as Equation[]];
  for (const variable of variables) {
    // A base holds no exponent that is its own value.
    const enclosures = parts.map((part) => (part === variable && head === POWER ? [] : enclosure(part, variable, head, heads)));
    const fewest = Math.min(...enclosures.map((found) => found?.length ?? Infinity));
    const index = enclosures.findIndex((found) => found?.length === fewest);
    if (index < 0) return undefined;
    pivots.add(parts[index]);
    exceptions.push(...(enclosures[index] ?? []));
  }
  return { pivots: [...pivots], exceptions };
}

/** The variables among the summands that may be sums themselves, and so swallow other summands. */
export function openSummands(summands: readonly Term[], heads: Heads): Variable[] {
  return summands.filter((summand): summand is Variable => summand.kind === 'variable' && heads.may(summand, SUM));
}

export function unswallowedSummands(summands: readonly Term[], variables: readonly Variable[], heads: Heads): Pivots | undefined {
  return largestOver(variables, SUM, summands.filter(({ kind }) => kind !== 'variable'), heads);
}

/** An exponent cancels in a base that holds its inverse, so both are taken without their `inv`. */
export function unswallowedExponents(exponents: readonly Term[], bases: readonly Variable[], heads: Heads): Pivots | undefined {
  const bare = (exponent: Term): Term => (hasSymbol(exponent, 'inv') ? exponent.args[0] : exponent);
  const found = largestOver(bases, POWER, exponents.map(bare), heads);
  return found && { ...found, pivots: exponents.filter((exponent) => found.pivots.includes(bare(exponent))) };
}

export function standsAlone(variable: Variable, parts: readonly Term[]): boolean {
  return parts.filter((part) => occursIn(variable, part)).length === 1;
}

/**
 * A change of variable, which loses no solution, that turns a sum inside a summand into a variable, as in
 * xor(X,h(xor(X,Y))). It is made only if one of the variables then stands alone, or all are enclosed.
 */
export function enclosingChange(summands: readonly Term[], variables: readonly Variable[], heads: Heads): Equation | undefined {
  const helps = (change: readonly [Variable, Term]): boolean => {
    const changed = summandsOf(substitute(sum(summands), new Map([change])));
    const open = openSummands(changed, heads).filter((variable) => !summands.includes(variable) || variables.includes(variable));
    return open.some((variable) => standsAlone(variable, changed)) || unswallowedSummands(changed, open, heads) !== undefined;
  };
  for (const inner of distinctSubterms(summands)) {
    for (const variable of hasSymbol(inner, 'xor') ? variables.filter((open) => inner.args.includes(open)) : []) {
      const change = isolate(inner, successorOf(variable), (other) => other === variable);
      if (change && helps(change)) return change;
    }
  }
  return undefined;
}
