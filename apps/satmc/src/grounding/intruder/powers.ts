// The ways to produce a power. Where no law fires on its spine, he holds it, or applies one of its exponents last.
// What he gets by taking an exponent off a held power is held too (analysis.ts).
//
// One case is bounded: a `message` variable in a base may bring exponents that no term shows, and he can apply any
// number of those. A SAFE says how many were tried.
import {
  type Application, baseOf, exponentsOf, hasSymbol, inverse, MESSAGE, occursIn, power, substitute, summandsOf, variable, type Variable,
} from '@avispa/terms';
import type { Match } from '../term-index';
import { partOf } from '../variables';
import {
  again, bound, type Continuation, type Demand, demanding, type Derivation, holding, withSupplied, type Workbench,
} from './derivation';

const ANY_BASE = variable('any base', MESSAGE);

/**
 * Where he chooses the base of the wanted power or of a held one, he may put exponents of his own into it, so that
 * the one is the other raised further. An exponent that a term shows is none of his own.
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
      withSupplied(entry, bench, () => {
        for (const unifier of unifiers) next(again(bound(holding(derivation, entry), unifier), wanted, demand));
      });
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
