// The demands of a constraint system as raisings for open-bases.ts.
import type { Heads, Term } from '@avispa/terms';
import { alwaysDerives, knowledgeAt, type Unsolved } from './constraints';
import type { Demand, RaisingNeed } from './demand';
import { alignment, openBasesOf, type Raising, type Remedies, shortfallsOf } from './open-bases';
import { sourcesOf } from './sources';

export interface OpenRaising extends Raising {
  readonly demand: Demand<RaisingNeed>;
}

const isRaising = (demand: Demand): demand is Demand<RaisingNeed> => demand.need.way === 'raising';

/** Those that are aligned and have an open base. */
export function openRaisingsOf({ demands, constraints }: Unsolved, heads: Heads, current: (term: Term) => Term): OpenRaising[] {
  return demands
    .filter(isRaising)
    .map((demand): OpenRaising => {
      const { need: { term, start, applied }, time } = demand;
      return { demand, target: term, start, has: (exponent) => applied.includes(exponent) || alwaysDerives(constraints, exponent, time) };
    })
    .filter((raising) => openBasesOf(raising, heads).length > 0 && !alignment(raising, heads, current));
}

/** Whether asking for an exponent at one raising loses nothing that asking at the other finds: it is no earlier, and no more is ruled out as circular. */
const covers = ({ demand: one }: OpenRaising, { demand: other }: OpenRaising): boolean =>
  one.time >= other.time && one.above.every((term) => other.above.includes(term));

/** For the shortfall that branches least. */
export function fewestRemedies(raisings: readonly OpenRaising[], { constraints }: Unsolved, heads: Heads): Remedies<OpenRaising> | undefined {
  const options = shortfallsOf(raisings, heads).map(({ equations, derivations }) => {
    const latestFirst = derivations.toSorted((one, other) => other.raising.demand.time - one.raising.demand.time);
    const worthAsking = latestFirst.filter(({ raising, exponent }, index) => {
      const { plausibility, unstable } = sourcesOf(knowledgeAt(constraints, raising.demand.time));
      const isCovered = latestFirst.slice(0, index).some((other) => other.exponent === exponent && covers(other.raising, raising));
      return !isCovered && (unstable.length > 0 || plausibility.allows(exponent));
    });
    return { equations, derivations: worthAsking };
  });
  const width = ({ equations, derivations }: Remedies<OpenRaising>): number => equations.length + derivations.length;
  return options.toSorted((one, other) => width(one) - width(other)).at(0);
}

/** A demand to show how the intruder made an open base that he chose, if the raisings do not say so yet. */
export function unexplainedBase(raisings: readonly Raising[], { demands, constraints }: Unsolved, heads: Heads): Demand | undefined {
  for (const base of raisings.flatMap((raising) => openBasesOf(raising, heads))) {
    const time = constraints.obligations.get(base);
    if (time === undefined) continue;
    const explains = ({ need, time: due }: Demand): boolean => need.term === base && due <= time && (need.way === 'asPower' || need.way === 'raising');
    if (!demands.some(explains)) return { need: { way: 'asPower', term: base }, time, above: [] };
  }
  return undefined;
}
