// The ways in which the last step of a derivation can go. They are complete together with those of power-rules.ts.
import {
  application, baseOf, hasOnSpine, hasSymbol, inverse, isFreeIn, mayUnify, successorOf, sum, summandsOf, type Term, variablesOf,
} from '@avispa/terms';
import { type Alternative, derive, type Need, retryAfter } from './demand';
import { cancellationsOverSum, isConstructor } from './operators';
import { fromKnownPowers, powerAlternatives, raisingAlternatives } from './power-rules';
import { isFlexible, type Situation } from './situation';

/** A key and its inverse are both derivable only if the one that is written as an inverse is in the knowledge. */
function inverseOfOpenKey(target: Term, { sources }: Situation): Alternative[] {
  const inverses = [...sources.terms.map(({ term }) => term), ...sources.sums.flatMap(({ term }) => summandsOf(term))].filter((term) => hasSymbol(term, 'inv'));
  return [...new Set(inverses)].map((known) => retryAfter([inverse(target), known], target));
}

function fromKnownTerms(target: Term, situation: Situation): Alternative[] {
  const { knowledge, sources } = situation;
  const onlyInverses = hasSymbol(target, 'inv') && isFlexible(target, situation);
  return sources.terms
    .filter(({ term }) => (onlyInverses ? hasSymbol(term, 'inv') : mayUnify(target, term, knowledge.theory)))
    .map(({ term, needs }) => ({ equation: [target, term], needs }));
}

/** A role that inverts the intruder's value can be given the inverse of the target. */
function fromOpenInverses(target: Term, situation: Situation): Alternative[] {
  return situation.sources.terms
    .filter(({ term }) => hasSymbol(term, 'inv') && isFlexible(term, situation))
    .map(({ term, needs }) => ({ equation: [target, term], needs }));
}

/** A wildcard becomes a pair, so that its second half can serve the next demand. */
function fromWildcards(target: Term, { sources }: Situation): Alternative[] {
  return sources.wildcards.flatMap(({ term, needs }): Alternative[] => {
    const rest = successorOf([...variablesOf([term])][0], '+');
    return [application('pair', [target, rest]), target].map((value) => ({ equation: [term, value], needs }));
  });
}

function withoutSums(target: Term, situation: Situation): Alternative[] {
  const wildcards = fromWildcards(target, situation);
  if (hasSymbol(target, 'exp')) return [...wildcards, ...powerAlternatives(target, situation), ...fromOpenInverses(target, situation)];
  const alternatives = [...wildcards, ...fromKnownTerms(target, situation)];
  if (target.kind !== 'application') return alternatives;
  if (isConstructor(target)) return [{ needs: target.args.map(derive) }, ...alternatives];
  if (target.symbol === 'inv' && isFlexible(target, situation)) return [...alternatives, ...inverseOfOpenKey(target, situation)];
  return alternatives;
}

/** `pivot`, a summand of `target`, cancels against a summand of a known sum. Adding a sum twice would undo it. */
function addingKnownSums(target: Term, pivot: Term, usedSums: readonly Term[], { knowledge, sources }: Situation): Alternative[] {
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
    .map((other) => retryAfter([pivot, other], target));
  return [...alone, ...cancelled, ...addingKnownSums(target, pivot, usedSums, situation)];
}

/** Each summand has to go somehow, so one of them is enough to branch on, unless a variable could absorb it. */
function sumAlternatives(target: Term, usedSums: readonly Term[], situation: Situation): Alternative[] {
  const { knowledge, assumed } = situation;
  const absorbs = (summand: Term): boolean => hasOnSpine(baseOf(summand), (variable) => isFreeIn(knowledge.theory, variable) && !assumed(variable));
  const summands = summandsOf(target);
  const options = summands.map((pivot) => eliminating(target, pivot, usedSums, situation));
  if (summands.some(absorbs)) return [...fromWildcards(target, situation), ...options.flat()];
  const cost = (index: number): number => options[index].length + (summands[index].kind === 'variable' ? 1 : 0);
  return [...fromWildcards(target, situation), ...options[options.reduce((best, _, index) => (cost(index) < cost(best) ? index : best), 0)]];
}

/**
 * A summand such as exp(X,e) is a sum itself if the intruder's X is a power of one, which he can only have from a message.
 * So is a power of a sum whose exponents cancel.
 */
function summandsBecomingSums(target: Term, situation: Situation): Alternative[] {
  const { hiddenSums, sums } = situation.sources;
  if (sums.length === 0 && !hasSymbol(target, 'xor')) return [];
  const summands = [...new Set([...sums.map(({ term }) => term), target].flatMap((term) => (hasSymbol(term, 'xor') ? term.args : [])))];
  const open = summands.filter((summand) => summand.kind !== 'variable' && isFlexible(summand, situation));
  return [
    ...open.flatMap((summand) => hiddenSums.map((hidden) => retryAfter([summand, hidden], target))),
    ...summands.flatMap((summand) => cancellationsOverSum(summand, situation.knowledge.theory)).map((equation) => retryAfter(equation, target)),
  ];
}

export function alternativesFor(need: Need, situation: Situation): Alternative[] {
  const { term } = need;
  if (need.way === 'raising') return raisingAlternatives(term, need.start, situation);
  if (need.way === 'fromPowers') return [...fromKnownPowers(term, situation), ...fromOpenInverses(term, situation)];
  const usedSums = need.way === 'any' ? (need.usedSums ?? []) : [];
  if (hasSymbol(term, 'xor')) return [...sumAlternatives(term, usedSums, situation), ...summandsBecomingSums(term, situation)];
  if (need.way === 'withoutSums') return withoutSums(term, situation);
  const bySums = addingKnownSums(term, term, usedSums, situation);
  return need.way === 'fromSums' ? bySums : [...withoutSums(term, situation), ...bySums, ...summandsBecomingSums(term, situation)];
}
