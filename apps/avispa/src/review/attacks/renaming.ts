// The same run with other atoms.
import type { Candidate } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import type { Bindings } from '@avispa/replay';
import { constant, MESSAGE, replaceAtoms, shapeOf, variablesOf, type Term } from '@avispa/terms';

export function withAtoms(candidate: Candidate, atoms: ReadonlyMap<Term, Term>): Candidate {
  const replace = (term: Term): Term => replaceAtoms(term, (atom) => atoms.get(atom) ?? atom);
  const replaced = (bindings: Bindings): Bindings => new Map([...bindings].map(([name, value]) => [name, replace(value)]));
  return { ...candidate, steps: candidate.steps.map((step) => ({ ...step, bindings: replaced(step.bindings) })), bindings: replaced(candidate.bindings) };
}

/** An untyped search gives its own values no type. Here each gets that of the first variable that holds it. */
export function withTypes(candidate: Candidate, { rules }: Problem): Candidate {
  const typed = new Map<Term, Term>();
  for (const { rule, bindings } of candidate.steps) {
    const terms = rules.filter(({ name }) => name === rule).flatMap(({ left, fresh }) => [...fresh, ...left.facts, ...left.known]);
    for (const { name, type } of variablesOf(terms)) {
      const value = bindings.get(name);
      if (value?.kind !== 'constant' || value.origin === 'declared' || typed.has(value) || (type === MESSAGE && value.origin === 'invented')) continue;
      typed.set(value, shapeOf(value.name, type, (part, partType) => constant(part, partType, value.origin)));
    }
  }
  return withAtoms(candidate, typed);
}
