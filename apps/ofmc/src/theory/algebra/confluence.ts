// Normal forms decide equality only if the order of rewriting does not matter, and narrowing finds every redex only
// if no equation can hide one. Both come down to the overlaps of the laws.
import { application, type Equation, MESSAGE, substitute, type Term, variable, variablesOf } from '@avispa/terms';
import type { Calculus } from './calculus';
import { inBothDirections } from './equivalence';
import { partsOf, written } from './term-parts';

const UNDECIDED = 'The Cancellation rules could not be shown to be confluent.';

/** A part of a term, and the way to put another in its place. */
type Hole = readonly [part: Term, fill: (value: Term) => Term];

function holesOf(term: Term): Hole[] {
  if (term.kind !== 'application') return [];
  const inner = term.args.flatMap((arg, index) => holesOf(arg).map(([part, fill]): Hole => [part, (value) => application(term.symbol, term.args.with(index, fill(value)))]));
  return [[term, (value) => value], ...inner];
}

function inWords(terms: readonly Term[]): string[] {
  const names = new Map([...variablesOf(terms)].map((old, index) => [old, variable(`X${index + 1}`, MESSAGE)]));
  return terms.map((term) => written(substitute(term, names)));
}

function overlapGap([outer, outerResult]: Equation, rule: Equation, calculus: Calculus): string | undefined {
  const { rewriting, mutation } = calculus;
  const [inner, innerResult] = calculus.renamed(rule);
  const showsRedex = (term: Term): boolean => partsOf([term]).some((part) => calculus.cancellations.some(([left]) => rewriting.match(left, part).length > 0));
  for (const [part, fill] of holesOf(outer)) {
    const unifiers = mutation.unify([[inner, part]]);
    for (const unifier of unifiers.items) {
      const [peak, one, other] = [outer, outerResult, fill(innerResult)].map((term) => substitute(term, unifier));
      const ends = [rewriting.normal(one), rewriting.normal(other)];
      const [start, first, second] = inWords([peak, ...ends]);
      if (ends[0] !== ends[1]) return `The Cancellation rules are not confluent: ${start} becomes both ${first} and ${second}. Add a rule that joins them.`;
      if (!showsRedex(one) && !rewriting.isNormal(one)) return `A Cancellation rule applies to ${inWords([one])[0]} only once it is rearranged. Add a rule for it.`;
    }
    if (unifiers.isCut) return UNDECIDED;
  }
  return undefined;
}

export function confluenceGap(calculus: Calculus): string | undefined {
  for (const outer of [...calculus.cancellations, ...inBothDirections(calculus.equations)]) {
    for (const rule of calculus.cancellations) {
      const gap = calculus.scratch.scoped(() => overlapGap(calculus.renamed(outer), rule, calculus));
      if (gap !== undefined) return gap;
    }
  }
  return undefined;
}
