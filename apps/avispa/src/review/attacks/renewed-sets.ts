// A transition that repeats makes its written sets anew, as `Fresh_Set_N`. A saved attack may instead give all rounds
// the instance's one set, `Set_N`. It is read with a new set for each round, and replay decides whether it still holds.
import type { Candidate } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import type { Bindings } from '@avispa/replay';
import { constant, type Term } from '@avispa/terms';

const renamed = (bindings: Bindings, sets: ReadonlyMap<Term, Term>): Bindings =>
  new Map([...bindings].map(([name, value]) => [name, /^Set_\d/.test(name) ? value : (sets.get(value) ?? value)]));

/** One reading for each round whose set the goal may speak of; the attack itself if it names its sets. */
export function withRenewedSets(candidate: Candidate, { rules }: Problem): Candidate[] {
  const latest = new Map<Term, Term>();
  const rounds: ReadonlyMap<Term, Term>[] = [];
  const steps = candidate.steps.map(({ rule, bindings }, index) => {
    const values = new Map(renamed(bindings, latest));
    for (const { name, type } of rules.find((each) => each.name === rule)?.fresh ?? []) {
      const own = bindings.get(name.replace(/^Fresh_(?=Set_\d)/, ''));
      if (bindings.has(name) || own === undefined) continue;
      const set = constant(`${name}(${index + 1})`, type, 'fresh');
      values.set(name, set);
      rounds.push(new Map(latest.set(own, set)));
    }
    return { rule, bindings: values };
  });
  if (rounds.length === 0) return [candidate];
  return rounds.reverse().map((sets) => ({ ...candidate, steps, bindings: renamed(candidate.bindings, sets) }));
}
