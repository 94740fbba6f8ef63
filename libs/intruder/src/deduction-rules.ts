// The ways in which the last step of a derivation can go. The term and the known terms are first split into variants,
// so each rule looks only at the head. docs/algebra.md has the argument that no derivation is left out.
import { hasSymbol, mayUnify, splitOf, type Term } from '@avispa/terms';
import { type Alternative, type Alternatives, derive, inVariants, type Need } from './demand';
import { isConstructor } from './operators';
import { asPower, fromKnownPowers, powerAlternatives, raisingAlternatives } from './power-rules';
import type { Situation } from './situation';
import { addingKnownSums, sumAlternatives } from './sum-rules';

function fromKnownTerms(target: Term, { knowledge, sources, heads }: Situation): Alternative[] {
  const possible = heads.of(target);
  return sources.terms
    .filter(({ term }) => mayUnify(target, term, knowledge.theory) && heads.may(term, possible))
    .map(({ term, needs }) => ({ equation: [target, term], needs }));
}

function fromWildcards(target: Term, { sources }: Situation): Alternative[] {
  return sources.wildcards.map(({ term, needs }) => ({ needs, remainders: [{ way: 'guessing', term: target, source: term }] }));
}

function withoutSums(target: Term, situation: Situation): Alternative[] {
  if (hasSymbol(target, 'exp')) return powerAlternatives(target, situation);
  const known = fromKnownTerms(target, situation);
  return target.kind === 'application' && isConstructor(target) ? [{ needs: target.args.map(derive) }, ...known] : known;
}

/** The sum or power may have lost its other parts since the need was made, and left the term in its place. */
function uncovering(term: Term, situation: Situation): Alternatives {
  const inPlace = situation.sources.places.filter((place) => place.term === term).map(({ needs }) => ({ needs }));
  const asBase = hasSymbol(term, 'exp') ? [] : fromKnownPowers(term, situation);
  return { all: [...inPlace, ...asBase, ...(hasSymbol(term, 'xor') ? [] : addingKnownSums(term, term, [], situation))] };
}

function byHead(need: Need, situation: Situation): Alternatives {
  const { term, way } = need;
  if (way === 'uncovering') return uncovering(term, situation);
  if (way === 'asPower') return { all: asPower(term, situation) };
  const usedSums = need.way === 'any' ? (need.usedSums ?? []) : [];
  if (hasSymbol(term, 'xor')) return sumAlternatives(term, usedSums, situation);
  const direct = withoutSums(term, situation);
  return { all: way === 'withoutSums' ? direct : [...direct, ...addingKnownSums(term, term, usedSums, situation)] };
}

/** The known terms must be stable. */
export function alternativesFor(need: Need, situation: Situation): Alternatives {
  if (need.way === 'raising') return raisingAlternatives(need, situation);
  const split = splitOf(need.term, situation.heads);
  if (split) return inVariants(split, need);
  const found = byHead(need, situation);
  return situation.sources.wildcards.length === 0 || need.way === 'asPower' ? found : { ...found, all: [...fromWildcards(need.term, situation), ...found.all] };
}
