// Splits a wanted sum, power or inverse into its variants. After that no law fires on its spine, nor on that of a held
// message (analysis.ts), so its head tells the last step of a derivation: see sums.ts and powers.ts. An inverse must be held.
import { exponentsOf, isolate, occursIn, summandsOf, type Term, type Variable, ZERO } from '@avispa/terms';
import { partOf } from '../variables';
import { isChosen } from './certainty';
import { again, bound, type Continuation, type Demand, demanding, type Derivation, type Workbench } from './derivation';
import { narrowingsOf } from './narrowing';

export const isFree = (term: Term, derivation: Derivation, { unification }: Workbench): boolean =>
  unification.isMessage(term) && !isChosen(term, derivation);

/** Solving for a variable that a narrowing has brought in would undo that narrowing, unless it is a summand of the term. */
function isSolvable(candidate: Variable, term: Term, derivation: Derivation, bench: Workbench): boolean {
  const isNarrowed = derivation.irreducibilities.some(({ argument }) => occursIn(candidate, argument));
  return isFree(candidate, derivation, bench) && (!isNarrowed || summandsOf(term).includes(candidate));
}

/** Where a variable that nothing else constrains can make the term anything, he sends a value of his choice instead. */
function bySolving(term: Term, derivation: Derivation, bench: Workbench): Derivation | undefined {
  const [free] = isolate(term, ZERO, (candidate) => isSolvable(candidate, term, derivation, bench)) ?? [];
  const choice = free && partOf(free, term.id);
  const solved = choice && isolate(term, choice, (candidate) => candidate === free);
  if (!solved || [solved[1], ...exponentsOf(solved[1])].some((part) => bench.unification.isImpossible(part))) return undefined;
  return demanding(bound(derivation, new Map([solved])), [choice]);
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
  const isShapeable = (open: Variable): boolean => solved === undefined || !isSolvable(open, demand.term, derivation, bench);
  const scope = { unification: bench.unification, isShapeable, irreducibilities: derivation.irreducibilities };
  for (const { unifier, irreducibility } of narrowingsOf(demand.term, scope)) {
    const irreducibilities = derivation.irreducibilities.concat(irreducibility ?? []);
    next(again(bound({ ...derivation, irreducibilities }, unifier), demand.term, demand, demand.added));
  }
}
