// A power is derived by applying exponents to its root, or to a power found in the knowledge. Which exponents those
// are can be read off where the two have the same base; otherwise it is left to open-bases.ts.
import { baseOf, exponentsOf, inverse, mayUnify, power, type Term } from '@avispa/terms';
import { type Alternative, type Alternatives, derive, inVariants, type Need, type RaisingNeed } from './demand';
import { alignment, isNoPower, openBaseOf, rootVariable } from './open-bases';
import { haveSameBase, missingExponents } from './operators';
import type { Situation } from './situation';
import type { Source } from './sources';

const raising = (term: Term, start: Term): Need => ({ way: 'raising', term, start, applied: [] });

const fromPower = (target: Term, { term, needs }: Source): Alternative => ({ needs: [raising(target, term), ...needs] });

/** Whether a way to derive the power depends on a base that is still open. */
export function hasOpenBase(target: Term, { sources, heads }: Situation): boolean {
  return openBaseOf(target, heads) !== undefined || sources.powers.some(({ term }) => openBaseOf(term, heads));
}

export function fromKnownPowers(target: Term, { sources }: Situation): Alternative[] {
  return sources.powers.filter(({ term }) => sources.plausibility.allowsRaising(target, term)).map((source) => fromPower(target, source));
}

function fromRoot(target: Term, { heads, current }: Situation): Alternative {
  const open = openBaseOf(target, heads);
  const root = open ? current(rootVariable(open)) : baseOf(target);
  return { commitments: open && [isNoPower(root)], needs: [raising(target, root)], remainders: [derive(root)] };
}

/** How he made a value that he chose. No known power has it as its base, since he had the value before it was sent. */
export function asPower(chosen: Term, situation: Situation): Alternative[] {
  const others = situation.sources.powers.filter(({ term }) => chosen.kind !== 'variable' || baseOf(term) !== chosen);
  return [fromRoot(chosen, situation), ...others.filter(({ term }) => situation.sources.plausibility.allowsRaising(chosen, term)).map((source) => fromPower(chosen, source))];
}

/**
 * He has the base, so he needs another start only for an exponent that he lacks. That one cancels against its inverse in
 * the base, or is in the start; and an exponent that he never applied gets into a base only from a known power.
 */
function overChosenBase(target: Term, situation: Situation): Alternative[] {
  const { knowledge, assumed, sources, heads } = situation;
  const lacking = exponentsOf(target).filter((exponent) => !knowledge.canRaiseTo(exponent, assumed));
  const holds = (start: Term, exponent: Term): boolean => exponentsOf(start).some((other) => mayUnify(exponent, other, knowledge.theory));
  const isInSomePower = (exponent: Term): boolean => sources.powers.some(({ term }) => holds(term, exponent));
  const direct: Alternative = { needs: [raising(target, baseOf(target))] };
  if (lacking.map(inverse).some((opposite) => isInSomePower(opposite) || sources.plausibility.allows(opposite))) {
    return [fromRoot(target, situation), ...fromKnownPowers(target, situation)];
  }
  const mayBringOne = (start: Term): boolean => lacking.some((exponent) => (openBaseOf(start, heads) ? isInSomePower(exponent) : holds(start, exponent)));
  return [direct, ...sources.powers.filter(({ term }) => mayBringOne(term)).map((source) => fromPower(target, source))];
}

export function powerAlternatives(target: Term, situation: Situation): Alternative[] {
  const open = openBaseOf(target, situation.heads);
  return open && situation.assumed(open) ? overChosenBase(target, situation) : [fromRoot(target, situation), ...fromKnownPowers(target, situation)];
}

/** Each missing exponent is applied by the intruder, or cancels against another. */
function exponentAlternatives({ term: target, start, applied }: RaisingNeed, { knowledge, assumed }: Situation): Alternative[] {
  const missing = missingExponents(target, start);
  const hard = missing.filter((exponent) => !applied.includes(exponent) && !knowledge.canRaiseTo(exponent, assumed));
  if (hard.length === 0) return [{ needs: [] }];
  const exponent = hard.find(({ ground }) => ground) ?? hard[0];
  const rest: Need = { way: 'raising', term: target, start: power(start, [exponent]), applied };
  const derived = (knowledge.theory.roots ? [exponent, inverse(exponent)] : [exponent]).map((known) => ({ needs: [derive(known), rest] }));
  const cancelled = [...new Set(missing)]
    .filter((other) => other !== exponent && mayUnify(exponent, inverse(other), knowledge.theory))
    .map((other): Alternative => ({ equation: [exponent, inverse(other)], needs: [{ way: 'raising', term: target, start, applied }] }));
  return [...derived, ...cancelled];
}

/** Not for a raising that is aligned and has an open base. */
export function raisingAlternatives(need: RaisingNeed, situation: Situation): Alternatives {
  const { term: target, start } = need;
  const split = haveSameBase(target, start) ? undefined : alignment({ target, start }, situation.heads, situation.current);
  return split ? inVariants(split, need) : { all: exponentAlternatives(need, situation) };
}
