// A sum is derived by adding terms that are no sums, and known sums. So each of its summands cancels against another,
// or is derived alone, or lies in a known sum; and one summand is enough to branch on. The sum and the known sums must
// be stable, and without the variables that the intruder chose: he can add those at will.
import { enclosingChange, mayUnify, openSummands, sum, summandsOf, type Term, UNDECIDED_ALGEBRA, unswallowedSummands } from '@avispa/terms';
import { type Alternative, type Alternatives, derive, type Need, retryAfter } from './demand';
import type { Situation } from './situation';

/** `pivot`, a summand of `target`, cancels against a summand of a known sum. Adding a sum twice would undo it. */
export function addingKnownSums(target: Term, pivot: Term, usedSums: readonly Term[], { knowledge, sources }: Situation): Alternative[] {
  return sources.sums
    .filter(({ term }) => !usedSums.includes(term))
    .flatMap(({ term: row, needs }) => {
      const summands = summandsOf(row);
      const partners = summands.includes(pivot) ? [pivot] : summands.filter((summand) => mayUnify(pivot, summand, knowledge.theory));
      const rest: Need = { way: 'any', term: sum([target, row]), usedSums: [...usedSums, row] };
      const parts = pivot === target ? { needs: [rest, ...needs] } : { needs, remainders: [rest] };
      return partners.map((partner): Alternative => ({ equation: [pivot, partner], ...parts }));
    });
}

function eliminating(target: Term, pivot: Term, usedSums: readonly Term[], situation: Situation): Alternative[] {
  const rest: Need = { way: 'any', term: sum([target, pivot]), usedSums };
  const alone = situation.sources.plausibility.allows(pivot) ? [{ needs: [], remainders: [{ way: 'withoutSums', term: pivot } as const, rest] }] : [];
  const cancelled = summandsOf(target)
    .filter((other) => other !== pivot && mayUnify(pivot, other, situation.knowledge.theory))
    .map((other) => retryAfter([pivot, other], derive(target)));
  return [...alone, ...cancelled, ...addingKnownSums(target, pivot, usedSums, situation)];
}

/** A variable that is left among the summands and may be a sum also occurs inside another summand, or it would have been changed. */
export function sumAlternatives(target: Term, usedSums: readonly Term[], situation: Situation): Alternatives {
  const { heads } = situation;
  const summands = summandsOf(target);
  const eliminations = (pivot: Term): Alternative[] => eliminating(target, pivot, usedSums, situation);
  const open = openSummands(summands, heads);
  if (open.length === 0) {
    const options = summands.map(eliminations);
    const cost = (index: number): number => options[index].length + (summands[index].kind === 'variable' ? 1 : 0);
    return { all: options[options.reduce((best, _, index) => (cost(index) < cost(best) ? index : best), 0)] };
  }
  const found = unswallowedSummands(summands, open, heads);
  if (found) return { all: [...found.pivots.flatMap(eliminations), ...found.exceptions.map((equation) => retryAfter(equation, derive(target)))] };
  const change = enclosingChange(summands, open, heads);
  return change ? { all: [{ ...retryAfter(change, derive(target)), commitments: [] }] } : { all: summands.flatMap(eliminations), gap: UNDECIDED_ALGEBRA };
}
