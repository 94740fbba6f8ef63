import { andThen, hasSymbol, type Heads, IDENTITY, substitute, type Substitution, type Term, type Theory } from '@avispa/terms';
import { type Demand, derive, substituteDemand, unrestricted } from './demand';
import { type Inequality, substituteInequalities } from './inequality';
import type { Assumption, Knowledge } from './knowledge';
import { type Obligations, Timeline } from './timeline';

/** A constraint system in solved form. It stands for all the runs that its instances give. */
export interface Constraints {
  readonly timeline: Timeline;
  /** Variables that the intruder may choose, and terms whose derivation waits for such a choice. */
  readonly obligations: Obligations;
  readonly inequalities: readonly Inequality[];
}

/** A system on its way to solved form. */
export interface Unsolved {
  readonly constraints: Constraints;
  readonly demands: readonly Demand[];
  /** What has been bound since solving began. */
  readonly substitution: Substitution;
  /** The variants that have been chosen since. A solved form drops them, which only makes it more general. */
  readonly heads?: Heads;
}

export interface Solution {
  readonly constraints: Constraints;
  readonly substitution: Substitution;
}

export function initialConstraints(theory: Theory, initialKnowledge: readonly Term[]): Constraints {
  return { timeline: Timeline.start(theory, initialKnowledge), obligations: new Map(), inequalities: [] };
}

export function afterSending(constraints: Constraints, messages: readonly Term[]): Constraints {
  return { ...constraints, timeline: constraints.timeline.then(messages) };
}

export function knowledgeAt({ timeline, obligations }: Constraints, time = timeline.time): Knowledge {
  return timeline.at(time).knowledge(obligations);
}

export function assumedAt({ obligations }: Constraints, time: number): Assumption {
  return (term) => (obligations.get(term) ?? Infinity) <= time;
}

/** Whether the intruder has the term at that time in every run that the system stands for. */
export function alwaysDerives(constraints: Constraints, term: Term, time = constraints.timeline.time): boolean {
  return knowledgeAt(constraints, time).derives(term, assumedAt(constraints, time));
}

export function demanding(constraints: Constraints, terms: readonly Term[], substitution = IDENTITY): Unsolved {
  const { time } = constraints.timeline;
  return { constraints, demands: terms.map((term) => ({ need: derive(term), time, above: [] })), substitution };
}

/** Obligations that the substitution touches become demands again. Nothing is returned if an inequality or a commitment fails. */
export function instantiate(unsolved: Unsolved, substitution: Substitution, theory: Theory): Unsolved | undefined {
  if (substitution.size === 0) return unsolved;
  const inequalities = substituteInequalities(unsolved.constraints.inequalities, substitution, theory);
  const heads = unsolved.heads?.substitute(substitution);
  if (!inequalities || (unsolved.heads && !heads)) return undefined;
  let demands = unsolved.demands.map((demand) => substituteDemand(demand, substitution));
  let remaining: Map<Term, number> | undefined;
  for (const [term, time] of unsolved.constraints.obligations) {
    const value = substitute(term, substitution);
    if (value === term) continue;
    (remaining ??= new Map(unsolved.constraints.obligations)).delete(term);
    if (term.kind === 'variable' && hasSymbol(value, 'xor')) demands = demands.map(unrestricted);
    demands.push({ need: derive(value), time, above: [] });
  }
  const timeline = unsolved.constraints.timeline.substitute(substitution);
  return {
    constraints: { timeline, obligations: remaining ?? unsolved.constraints.obligations, inequalities },
    demands,
    substitution: andThen(unsolved.substitution, substitution),
    heads,
  };
}
