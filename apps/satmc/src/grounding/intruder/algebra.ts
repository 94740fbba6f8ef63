// The ways to produce a sum, a power or an inverse.
import { cancellationsOverSum, hidesMore } from '@avispa/intruder';
import {
  type Application, baseOf, exponentsOf, hasSymbol, inverse, isolate, MESSAGE, occursIn, power, substitute, sum, type Term, type Variable,
} from '@avispa/terms';
import type { Match } from '../term-index';
import { isPlaceholder, partOf } from '../variables';
import { isChosen, settled } from './certainty';
import { bound, type Continuation, type Demand, demanding, type Derivation, holding, withMatch, withSupplied, type Workbench } from './derivation';

/** Where a variable that nothing else constrains can make the term anything, he sends a value of his choice instead. */
function bySolving(term: Term, derivation: Derivation, { unification }: Workbench): Derivation | undefined {
  const isFree = (candidate: Variable): boolean => unification.isMessage(candidate) && !isChosen(candidate, derivation);
  const [free] = isolate(term, sum([]), isFree) ?? [];
  const choice = free && partOf(free, term.id);
  const solved = choice && isolate(term, choice, (candidate) => candidate === free);
  if (!solved || [solved[1], ...exponentsOf(solved[1])].some((part) => unification.isImpossible(part))) return undefined;
  return demanding(bound(derivation, new Map([solved])), [choice]);
}

/** What is left of a demand may turn out to be the demand itself, and so stands beside it. The parts of a pair cannot. */
const parentFor = (remainder: Term, demand: Demand): Demand | undefined => (hasSymbol(remainder, 'pair') ? demand : demand.parent);

function again(derivation: Derivation, remainder: Term, demand: Demand, added?: Demand['added']): Derivation {
  const term = substitute(remainder, derivation.substitution);
  return { ...derivation, demands: [{ term, parent: parentFor(term, demand), added }, ...derivation.demands] };
}

/** One summand is produced by itself, cancels against another, or comes with a sum that he holds. A power of a sum may become that sum. */
export function produceSum(total: Application, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { unification, task, stores } = bench;
  const added = demand.added ?? (task.site.kind === 'analysis' && demand.parent === undefined ? [task.site.anchor] : []);
  for (const summand of total.args) {
    const rest = settled(summand, derivation, bench);
    if (rest) return next(again(rest, sum([total, summand]), demand, added));
  }
  const solved = bySolving(total, derivation, bench);
  if (solved) return next(solved);
  const summand = total.args.find(({ ground }) => ground) ?? total.args.find(({ kind }) => kind !== 'variable') ?? total.args[0];
  next(demanding(again(derivation, sum([total, summand]), demand, added), [summand], parentFor(summand, demand)));
  for (const other of total.args) {
    if (other !== summand) for (const unifier of unification.unifiers(summand, other)) next(again(bound(derivation, unifier), total, demand, added));
  }
  for (const [exponent, other] of total.args.flatMap((part) => cancellationsOverSum(part, unification.theory))) {
    for (const unifier of unification.unifiers(exponent, other)) next(again(bound(derivation, unifier), total, demand, added));
  }
  for (const match of stores.summands.matching(summand, task)) {
    const { entry } = match;
    if (added.includes(entry)) continue;
    withMatch(summand, match, derivation, bench, (matched) => next(again(holding(matched, entry), sum([total, entry.term]), demand, [...added, entry])));
  }
}

/**
 * Where he chooses the base of the wanted power or of a held one, he may put an exponent of his own into it, so that
 * the one is the other raised once more. He could do so any number of times; once is tried.
 */
export function raiseHeld(demand: Demand, { entry }: Match, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { unification } = bench;
  const held = substitute(entry.term, derivation.substitution);
  const base = [demand.term, held].map(baseOf).find(unification.isMessage);
  if (base?.kind !== 'variable' || !hasSymbol(held, 'exp') || !bench.abilities.composes.has('exp')) return;
  const exponent = partOf(base, 'exponent', MESSAGE);
  for (const unifier of unification.unifiers(demand.term, power(held, [exponent]))) {
    if (!unifier.has(exponent)) next(bound(demanding(holding(derivation, entry), [exponent], demand), unifier));
  }
}

/** He is rid of an inverse exponent if he raised the base to the exponent itself when he chose it. */
function cancelInBase(wanted: Application, exponent: Term, demand: Demand, derivation: Derivation, { unification }: Workbench, next: Continuation): void {
  const base = baseOf(wanted);
  if (unification.theory.roots || !hasSymbol(exponent, 'inv') || base.kind !== 'variable' || !unification.isMessage(base) || occursIn(base, exponent)) return;
  const raised = power(partOf(base, exponent.id), [inverse(exponent)]);
  if (isChosen(base, derivation)) next(again(bound(derivation, new Map([[base, raised]])), wanted, demand));
}

/** Besides holding the power itself: he applies one of its exponents last, or it cancels against another or in the base. */
export function producePower(wanted: Application, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { unification } = bench;
  const exponents = [...new Set(exponentsOf(wanted))];
  const solved = bySolving(wanted, derivation, bench);
  if (solved) next(solved);
  for (const [index, exponent] of exponents.entries()) {
    const keys = unification.theory.roots ? [exponent, inverse(exponent)] : [exponent];
    for (const key of keys) next(demanding(derivation, [key, power(wanted, [inverse(exponent)])], demand));
    cancelInBase(wanted, exponent, demand, derivation, bench, next);
    for (const other of exponents.slice(0, index)) {
      for (const unifier of unification.unifiers(exponent, inverse(other))) next(again(bound(derivation, unifier), wanted, demand));
    }
  }
}

/** For the inverse of a message that he chooses, he needs both halves of a key pair, and may choose either. */
export function produceInverse(wanted: Application, key: Variable, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const solved = bySolving(wanted, derivation, bench);
  if (solved) next(solved);
  const known = isPlaceholder(key) ? demanding(derivation, [key], demand) : derivation;
  for (const { entry } of bench.stores.messages.matching(wanted, bench.task)) {
    const held = substitute(entry.term, derivation.substitution);
    // A key of his choice covers every held inverse, except that a role may undo one for him to take apart.
    if (!hasSymbol(held, 'inv') || (solved && !hidesMore(held))) continue;
    withSupplied(entry, bench, () => {
      for (const unifier of bench.unification.unifiers(key, held.args[0])) next(bound(holding(known, entry), unifier));
      for (const unifier of bench.unification.unifiers(key, held)) next(bound(demanding(known, [wanted], demand), unifier));
    });
  }
}
