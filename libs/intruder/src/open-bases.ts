// Powers whose base is a variable. Such a base stands for a root, which is no power, and any number of exponents.
//
// A raising says that the intruder gets `target` by applying exponents to `start`. Both have the same root, which is
// an equation. What remains is how often each exponent occurs in each open base. A raising can add an exponent only if
// he has it, and take one off only if he has its inverse; where he has not, it bounds the difference of two such
// counts. So each exponent gives a system of difference constraints. If that has a negative cycle, then in every
// solution he does have the exponent for one raising of the cycle, or it cancels against another exponent on the cycle.
// If no exponent has one, the counts give values for the bases. No value is fixed before everything else is solved.
import {
  allBut, baseOf, cancelExponents, collapsesOf, type Commitment, enclosure, type Equation, exponentsOf, hasSymbol, type Heads, inverse, mayUnify, occursIn,
  POWER, power, type Split, splitOnHead, type Substitution, successorOf, type Term, unify, type Variable,
} from '@avispa/terms';
import { type Bound, negativeCycle, pinned, smallestSolution } from './difference-constraints';
import type { Knowledge } from './knowledge';
import { haveSameBase, missingExponents } from './operators';

export interface Raising {
  readonly target: Term;
  readonly start: Term;
  /** Whether the intruder is sure to have the exponent by then. */
  has(exponent: Term): boolean;
}

export const UNDECIDED_BASE = 'The intruder chooses the base of a power, and none of the values that were tried for it meets all conditions.';

export function openBaseOf(term: Term, heads: Heads): Variable | undefined {
  const base = baseOf(term);
  return base.kind === 'variable' && heads.may(base, POWER) ? base : undefined;
}

/** The variable for the root of an open base. It may have been bound already, so callers apply their substitution. */
export const rootVariable = (base: Variable): Variable => successorOf(base, '/');

export const isNoPower = (root: Term): Commitment => [root, allBut(POWER)];

type Ends = Pick<Raising, 'target' | 'start'>;

export function openBasesOf({ target, start }: Ends, heads: Heads): Variable[] {
  return haveSameBase(target, start) ? [] : [target, start].flatMap((end) => openBaseOf(end, heads) ?? []);
}

/** A base that lies inside its own root is no power, unless the laws remove it from there. */
function outsideOwnRoot(base: Variable, root: Term, heads: Heads): Split | undefined {
  const exceptions = occursIn(base, root) ? enclosure(root, base, POWER, heads) : undefined;
  return exceptions && { cases: [[base, root] as const, ...exceptions].map((equation) => ({ commitments: [], equation })), isComplete: true };
}

/** The cases that give both ends the same root; nothing once they have it. `current` applies the substitution so far. */
export function alignment(ends: Ends, heads: Heads, current: (term: Term) => Term): Split | undefined {
  if (haveSameBase(ends.target, ends.start)) return undefined;
  const [targetBase, startBase] = [baseOf(ends.target), baseOf(ends.start)];
  const variants = splitOnHead(targetBase, POWER, heads) ?? splitOnHead(startBase, POWER, heads);
  if (variants) return variants;
  const open = openBasesOf(ends, heads);
  const [root, startRoot] = [targetBase, startBase].map((base) => (open.includes(base as Variable) ? current(rootVariable(base as Variable)) : base));
  if (root !== startRoot || heads.may(root, POWER)) {
    return { cases: [{ commitments: [isNoPower(root), isNoPower(startRoot)], equation: [startRoot, root] }], isComplete: true };
  }
  if (hasSymbol(root, 'exp')) return collapsesOf(root, heads);
  return open.map((base) => outsideOwnRoot(base, root, heads)).find((split) => split !== undefined);
}

/** Where the counts of all bases that are not open are zero. */
const ROOT = 'root';
type Node = Variable | typeof ROOT;

/** It holds because the raising lacks the exponent. */
interface Lack<Kind extends Raising> extends Bound<Node> {
  readonly raising: Kind;
  readonly exponent: Term;
  /** The exponents that `from` has more than `to`, as written. */
  readonly surplus: readonly Term[];
}

function countIn(exponents: readonly Term[], exponent: Term): number {
  return exponents.filter((other) => other === exponent).length - exponents.filter((other) => other === inverse(exponent)).length;
}

function boundsOn<Kind extends Raising>(exponent: Term, raisings: readonly Kind[], heads: Heads, has: (raising: Kind, exponent: Term) => boolean): Lack<Kind>[] {
  const canApply = (raising: Kind, applied: Term): boolean => has(raising, applied) || (heads.theory.roots && has(raising, inverse(applied)));
  const lack = (raising: Kind, lacking: Term, from: Term, to: Term): Lack<Kind>[] => {
    if (canApply(raising, lacking)) return [];
    const surplus = [...exponentsOf(from), ...exponentsOf(to).map(inverse)];
    return [{ from: openBaseOf(from, heads) ?? ROOT, to: openBaseOf(to, heads) ?? ROOT, most: countIn(surplus, exponent), raising, exponent: lacking, surplus }];
  };
  return raisings.flatMap((raising) => [...lack(raising, exponent, raising.start, raising.target), ...lack(raising, inverse(exponent), raising.target, raising.start)]);
}

/** No base holds an exponent that is built over it. */
function zeroCounts(exponent: Term, bases: readonly Variable[], heads: Heads): Bound<Node>[] {
  const isOver = (base: Variable): boolean => exponent === base || (occursIn(base, exponent) && enclosure(exponent, base, POWER, heads)?.length === 0);
  return bases.filter(isOver).flatMap((base) => pinned<Node>(ROOT, base, 0));
}

const basesOf = (raisings: readonly Raising[], heads: Heads): Variable[] => [...new Set(raisings.flatMap((raising) => openBasesOf(raising, heads)))];

const byHaving = (raising: Raising, exponent: Term): boolean => raising.has(exponent);

const withoutInverses = (exponents: readonly Term[]): Term[] => [...new Set(exponents.map((exponent) => (hasSymbol(exponent, 'inv') ? exponent.args[0] : exponent)))];

/** For any other exponent, it is a solution that no open base has it. */
function lackingExponents(raisings: readonly Raising[]): Term[] {
  return withoutInverses(raisings.flatMap((raising) => missingExponents(raising.target, raising.start).filter((exponent) => !raising.has(exponent))));
}

/** One of these holds in every solution. */
export interface Remedies<Kind extends Raising> {
  /** The intruder has the exponent in time for the raising. */
  readonly derivations: readonly { readonly raising: Kind; readonly exponent: Term }[];
  readonly equations: readonly Equation[];
}

/** For each exponent whose counts cannot be met. The raisings must be aligned. */
export function shortfallsOf<Kind extends Raising>(raisings: readonly Kind[], heads: Heads): Remedies<Kind>[] {
  const { theory } = heads;
  return lackingExponents(raisings).flatMap((exponent) => {
    const lacks = boundsOn(exponent, raisings, heads, byHaving);
    const found = negativeCycle<Node, Bound<Node>>([...lacks, ...zeroCounts(exponent, basesOf(raisings, heads), heads)]);
    const cycle = found && lacks.filter((lack) => found.includes(lack));
    if (!cycle) return [];
    const others = new Set(cancelExponents(cycle.flatMap(({ surplus }) => surplus)).filter((other) => other !== inverse(exponent)));
    return [{
      derivations: cycle.flatMap(({ raising, exponent: lacking }) => (theory.roots ? [lacking, inverse(lacking)] : [lacking]).map((known) => ({ raising, exponent: known }))),
      equations: [...others].filter((other) => mayUnify(exponent, other, theory)).map((other): Equation => [exponent, other]),
    }];
  });
}

type Counts = ReadonlyMap<Term, ReadonlyMap<Node, number>>;

/**
 * Values for the open bases of aligned raisings without a shortfall. The first has the fewest exponents, and is a
 * solution unless an inequality or an occurrence of a base in its own value is in the way. The later ones try to avoid
 * those: with an exponent of the intruder's own in each base, or with one exponent more or less, which may be
 * one whose inverse is in the knowledge.
 */
export function* valuesOfBases(raisings: readonly Raising[], heads: Heads, current: (term: Term) => Term, knowledge: Knowledge): Generator<Substitution> {
  const bases = basesOf(raisings, heads);
  const solved = (exponent: Term, pins: readonly Bound<Node>[], has = byHaving): [Term, Map<Node, number>][] => {
    const solution = smallestSolution<Node>([...boundsOn(exponent, raisings, heads, has), ...zeroCounts(exponent, bases, heads), ...pins], ROOT, bases);
    return solution ? [[exponent, solution]] : [];
  };
  const equationsFor = (counts: Counts): Equation[] => bases.map((base) => {
    const repeated = (exponent: Term, count: number): Term[] => Array<Term>(Math.abs(count)).fill(count > 0 ? exponent : inverse(exponent));
    return [base, power(current(rootVariable(base)), [...counts].flatMap(([exponent, solution]) => repeated(exponent, solution.get(base) ?? 0)))];
  });
  // Only the bases are bound, since the intruder has been asked for the roots and exponents as they are.
  const valuesFor = (counts: Counts): Substitution[] => unify(equationsFor(counts), heads.theory, bases);
  const fewest: Counts = new Map(lackingExponents(raisings).flatMap((exponent) => solved(exponent, [])));
  yield* valuesFor(fewest);
  const own = bases.flatMap((base) => solved(successorOf(base, '^'), pinned<Node>(ROOT, base, 1), (_raising, exponent) => exponent.kind === 'variable'));
  if (own.length > 0) yield* valuesFor(new Map([...fewest, ...own]));
  const written = raisings.flatMap(({ target, start }) => [...exponentsOf(target), ...exponentsOf(start)]);
  const removable = knowledge.opaque.filter((term) => hasSymbol(term, 'inv'));
  for (const [exponent, solution] of withoutInverses([...written, ...removable]).flatMap((other) => solved(other, []))) {
    const nearby = bases.flatMap((base) => [1, -1].map((step) => pinned<Node>(ROOT, base, (solution.get(base) ?? 0) + step)));
    for (const changed of nearby.flatMap((pins) => solved(exponent, pins))) yield* valuesFor(new Map([...fewest, ...own, changed]));
  }
}
