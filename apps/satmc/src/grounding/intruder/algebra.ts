// The ways to produce a sum, a power or an inverse.
//
// By narrowing.ts, no law fires on the spine of the wanted term or of a held one. So the last step of a derivation is
// told by the head. An inverse must be held. A power is held, or he applies one of its exponents last. Of a sum, each
// summand is produced by itself, or cancels against another, or comes with a held sum. What he gets by taking a held
// sum or power apart is held too (analysis.ts).
//
// One case is bounded. A variable base brings exponents that no term shows, and he may apply any number of these.
import {
  type Application, baseOf, exponentsOf, hasSymbol, inverse, isolate, MESSAGE, occursIn, power, substitute, sum, summandsOf, type Term,
  variable, type Variable,
} from '@avispa/terms';
import type { Match } from '../term-index';
import { partOf } from '../variables';
import { isChosen, settled } from './certainty';
import { bound, type Continuation, type Demand, demanding, type Derivation, holding, withMatch, withSupplied, type Workbench } from './derivation';
import { narrowingsOf } from './narrowing';
import { resembles } from './resemblance';

const ANY_BASE = variable('any base', MESSAGE);

const isFree = (term: Term, derivation: Derivation, { unification }: Workbench): boolean =>
  unification.isMessage(term) && !isChosen(term, derivation);

/** Solving for a variable that a narrowing has brought in would undo that narrowing, unless it is a summand of the term. */
function isSolvable(candidate: Variable, term: Term, derivation: Derivation, bench: Workbench): boolean {
  const isNarrowed = derivation.irreducibilities.some(({ argument }) => occursIn(candidate, argument));
  return isFree(candidate, derivation, bench) && (!isNarrowed || summandsOf(term).includes(candidate));
}

/** Where a variable that nothing else constrains can make the term anything, he sends a value of his choice instead. */
function bySolving(term: Term, derivation: Derivation, bench: Workbench): Derivation | undefined {
  const [free] = isolate(term, sum([]), (candidate) => isSolvable(candidate, term, derivation, bench)) ?? [];
  const choice = free && partOf(free, term.id);
  const solved = choice && isolate(term, choice, (candidate) => candidate === free);
  if (!solved || [solved[1], ...exponentsOf(solved[1])].some((part) => bench.unification.isImpossible(part))) return undefined;
  return demanding(bound(derivation, new Map([solved])), [choice]);
}

/** What is left of a demand may turn out to be the demand itself, and so stands beside it. The parts of a pair cannot. */
const parentFor = (remainder: Term, demand: Demand): Demand | undefined => (hasSymbol(remainder, 'pair') ? demand : demand.parent);

function again(derivation: Derivation, remainder: Term, demand: Demand, added?: Demand['added']): Derivation {
  const term = substitute(remainder, derivation.substitution);
  return { ...derivation, demands: [{ term, parent: parentFor(term, demand), added }, ...derivation.demands] };
}

/** Solving loses no run. But it gives up the shape that a wish has asked for, unless the variable is a summand itself. */
export function solvedOutright(term: Term, derivation: Derivation, bench: Workbench): Derivation | undefined {
  const isShapeWanted = bench.task.refines !== undefined && !summandsOf(term).some((summand) => isFree(summand, derivation, bench));
  return isShapeWanted ? undefined : bySolving(term, derivation, bench);
}

/** Covers the instances in which a law fires on the spine. Solving for a free variable covers all of its shapes at once. */
export function produceVariants(demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const solved = bySolving(demand.term, derivation, bench);
  if (solved) next(solved);
  const { irreducibilities } = derivation;
  const isShapeable = (candidate: Variable): boolean => solved === undefined || !isSolvable(candidate, demand.term, derivation, bench);
  for (const { unifier, irreducibility } of narrowingsOf(demand.term, { unification: bench.unification, isShapeable, irreducibilities })) {
    const narrowed = bound(irreducibility ? { ...derivation, irreducibilities: [...irreducibilities, irreducibility] } : derivation, unifier);
    next(again(narrowed, demand.term, demand, demand.added));
  }
}

/** Any will do, except one that a part of a free summand could cancel. That leaves those which contain the free summand. */
function firstSummand({ args }: Application, derivation: Derivation, bench: Workbench): Term {
  const free = args.filter((part): part is Variable => isFree(part, derivation, bench));
  const containing = args.find((part) => free.some((inner) => inner !== part && occursIn(inner, part)));
  return containing ?? args.find(({ ground }) => ground) ?? args.find(({ kind }) => kind !== 'variable') ?? args[0];
}

export function produceSum(total: Application, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { unification, task, stores } = bench;
  const added = demand.added ?? (task.site.kind === 'analysis' && demand.parent === undefined ? [task.site.anchor] : []);
  for (const summand of total.args) {
    const rest = settled(summand, derivation, bench);
    if (rest) return next(again(rest, sum([total, summand]), demand, added));
  }
  const solved = solvedOutright(total, derivation, bench);
  if (solved) return next(solved);
  const summand = firstSummand(total, derivation, bench);
  next(demanding(again(derivation, sum([total, summand]), demand, added), [summand], parentFor(summand, demand)));
  for (const other of total.args) {
    if (other === summand || !resembles(summand, other, unification)) continue;
    for (const unifier of unification.unifiers(summand, other)) next(again(bound(derivation, unifier), total, demand, added));
  }
  for (const match of stores.summands.matching(summand, task)) {
    const { entry } = match;
    if (added.includes(entry)) continue;
    withMatch(summand, match, derivation, bench, (matched) => next(again(holding(matched, entry), sum([total, entry.term]), demand, [...added, entry])));
  }
  produceVariants({ ...demand, added }, derivation, bench, next);
}

/**
 * Where he chooses the base of the wanted power or of a held one, he may put exponents of his own into it, so that
 * the one is the other raised further. This is the bounded case. An exponent that a term shows is none of his own.
 */
export function raiseHeld(demand: Demand, { entry }: Match, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { unification } = bench;
  const held = substitute(entry.term, derivation.substitution);
  if (!hasSymbol(held, 'exp') || !hasSymbol(demand.term, 'exp') || !bench.abilities.composes.has('exp')) return;
  const base = [demand.term, held].map(baseOf).flatMap(summandsOf).find(unification.isMessage);
  if (base?.kind !== 'variable') return;
  const own: Variable[] = [];
  while (own.length < bench.ownExponents.limit) {
    own.push(partOf(base, `exponent ${own.length}`));
    const unifiers = unification.unifiers(demand.term, power(held, own)).filter((unifier) => !own.some((one) => unifier.has(one)));
    if (unifiers.length === 0) return;
    for (const unifier of unifiers) next(bound(demanding(holding(derivation, entry), own, demand), unifier));
  }
  bench.ownExponents.limited.add(bench.task);
}

/** An exponent that contains the base, and that he does not apply himself, is one of a held power. That shows what the base is. */
function revealBase(wanted: Application, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const base = baseOf(wanted);
  if (base.kind !== 'variable' || !bench.unification.isMessage(base)) return;
  for (const exponent of new Set(exponentsOf(wanted).filter((part) => occursIn(base, part)))) {
    for (const { entry } of bench.stores.messages.matching(power(ANY_BASE, [exponent]), bench.task)) {
      const others = exponentsOf(substitute(entry.term, derivation.substitution)).filter((other) => other !== exponent);
      const unifiers = others.flatMap((other) => bench.unification.unifiers(exponent, other));
      withSupplied(entry, bench, () => unifiers.forEach((unifier) => next(again(bound(holding(derivation, entry), unifier), wanted, demand))));
    }
  }
}

/** Besides holding the power itself, he can apply one of its exponents last. */
export function producePower(wanted: Application, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  for (const exponent of new Set(exponentsOf(wanted))) {
    const keys = bench.unification.theory.roots ? [exponent, inverse(exponent)] : [exponent];
    for (const key of keys) next(demanding(derivation, [key, power(wanted, [inverse(exponent)])], demand));
  }
  revealBase(wanted, demand, derivation, bench, next);
}
