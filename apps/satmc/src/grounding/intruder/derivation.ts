// One way, worked out step by step, in which the graph can satisfy a pattern.
import { andThen, hasSymbol, substitute, type Substitution, type Term } from '@avispa/terms';
import type { Context } from '../context';
import type { Entry, Task } from '../graph';
import type { Stores } from '../stores';
import type { Match } from '../term-index';
import type { Unification } from '../unification';
import { changes } from '../variables';
import type { Abilities } from './abilities';
import { type Irreducibility, substituteIrreducibility } from './narrowing';

/** A message that the intruder must produce. */
export interface Demand {
  readonly term: Term;
  /** The demand that this one serves. */
  readonly parent?: Demand;
  /** The held sums that have been added to get this one. */
  readonly added?: readonly Entry[];
}

export interface Derivation {
  readonly substitution: Substitution;
  readonly demands: readonly Demand[];
  /** Demands that are met as long as their variables stay free. A variable among them is one that he chooses. */
  readonly parked: readonly Term[];
  readonly irreducibilities: readonly Irreducibility[];
  /** The sums, powers and inverses that have been taken up so far. */
  readonly algebraicSteps?: number;
  readonly facts: readonly Entry[];
  readonly messages: readonly Entry[];
}

export type Continuation = (derivation: Derivation) => void;

/** The ways in which the grounding can fall short of all runs. */
export type Shortfall = 'algebra' | 'guess' | 'order' | 'effort' | 'unifiers';

/** How many exponents of his own the intruder may put into a base, and the tasks in which he could have used more. */
export interface OwnExponents {
  limit: number;
  readonly limited: Set<Task>;
}

/** What the work on one task has at hand. */
export interface Workbench {
  readonly task: Task;
  readonly stores: Stores;
  readonly context: Context;
  readonly unification: Unification;
  readonly abilities: Abilities;
  readonly shortfalls: Set<Shortfall>;
  readonly ownExponents: OwnExponents;
  /** False once the task has had its share of work. */
  spend(): boolean;
}

export function bound(derivation: Derivation, unifier: Substitution): Derivation {
  if (unifier.size === 0) return derivation;
  const woken = derivation.parked.filter((term) => changes(unifier, term));
  const demands = [...derivation.demands, ...woken.map((term): Demand => ({ term }))];
  return {
    ...derivation,
    substitution: andThen(derivation.substitution, unifier),
    demands: demands.map((demand) => (demand.term.ground ? demand : { ...demand, term: substitute(demand.term, unifier) })),
    parked: woken.length === 0 ? derivation.parked : derivation.parked.filter((term) => !woken.includes(term)),
    irreducibilities: derivation.irreducibilities.map((known) => substituteIrreducibility(known, unifier)),
  };
}

export function demanding(derivation: Derivation, terms: readonly Term[], parent?: Demand): Derivation {
  return { ...derivation, demands: [...terms.map((term) => ({ term, parent })), ...derivation.demands] };
}

export const withEntry = (entries: readonly Entry[], entry: Entry): readonly Entry[] => (entries.includes(entry) ? entries : [...entries, entry]);

export const holding = (derivation: Derivation, entry: Entry): Derivation => ({ ...derivation, messages: withEntry(derivation.messages, entry) });

/** Does the work in the runs that supply the entry. */
export function withSupplied(entry: Entry, { task, context }: Workbench, work: () => void): void {
  entry.users.add(task);
  context.assuming(entry, work);
}

/** Goes on with each unifier of the wanted term and a match. The index's own only hold while the key is as it was filed. */
export function withMatch(wanted: Term, match: Match, derivation: Derivation, bench: Workbench, next: Continuation): void {
  withSupplied(match.entry, bench, () => {
    const key = substitute(match.key, derivation.substitution);
    for (const unifier of key === match.key ? match.unifiers : bench.unification.unifiers(wanted, key)) next(bound(derivation, unifier));
  });
}

/** What is left of a demand may turn out to be the demand itself, and so stands beside it. The parts of a pair cannot. */
export const parentFor = (remainder: Term, demand: Demand): Demand | undefined =>
  (hasSymbol(remainder, 'pair') ? demand : demand.parent);

export function again(derivation: Derivation, remainder: Term, demand: Demand, added?: Demand['added']): Derivation {
  const term = substitute(remainder, derivation.substitution);
  return { ...derivation, demands: [{ term, parent: parentFor(term, demand), added }, ...derivation.demands] };
}
