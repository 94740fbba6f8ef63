// The nodes of the planning graph: entries, which are facts or messages that the intruder holds, and the actions that supply them.
import type { AttackState, Fact } from '@avispa/if';
import type { Query, ThreadRule } from '@avispa/rules';
import type { Substitution, Term } from '@avispa/terms';

/** What has happened in every run that reaches some node. Two actions that claim the same thing exclude each other. */
export type Need = Entry | Slot | Action;

/** `assumed` and `claimant` are the marks of the one `Context` that is at work. */
interface Claimable {
  assumed: boolean;
  claimant?: Action | 'later';
}

/** One firing of one rule in one role instance. At most one of its actions is in a run. */
export interface Slot extends Claimable {
  readonly kind: 'slot';
  readonly id: number;
  readonly source: ThreadRule;
  /** Counts from 1, and is above that only in a loop. */
  readonly occurrence: number;
}

export interface Entry extends Claimable {
  readonly kind: 'entry';
  readonly term: Term;
  initial: boolean;
  readonly suppliers: Action[];
  readonly removers: Action[];
  /** What all its suppliers need. */
  needs: readonly Need[];
  /** The tasks to be done again when its needs shrink, and those to be done again when any supplier changes. */
  readonly users: Set<Task>;
  readonly wishers: Set<Task>;
}

/** A rule or an attack state with values for its variables. */
export interface Instance {
  readonly query: Query;
  readonly produced: readonly Fact[];
  readonly sent: readonly Term[];
  /** The role instance's next state. */
  readonly after?: Fact;
  readonly values: Substitution;
  /** Kept by `signatureOf`. */
  signature?: Term;
}

/** Where an action comes from. An analysis takes apart the message that is its anchor; a rule's anchor is a local state. */
export type Site =
  | { readonly kind: 'rule'; readonly anchor: Entry; readonly slot: Slot }
  | { readonly kind: 'analysis'; readonly anchor: Entry }
  | { readonly kind: 'goal'; readonly anchor?: undefined; readonly attackState: AttackState };

export interface Action {
  readonly kind: 'action';
  readonly id: number;
  readonly site: Site;
  /** Its only variables are placeholders, and those of its negative conditions. */
  readonly instance: Instance;
  readonly claims: readonly (Slot | Entry)[];
  /** The facts that it needs, with its anchor. */
  readonly required: readonly Entry[];
  /** The intruder can give it what it receives if he holds all messages of one of these lists. */
  ways: (readonly Entry[])[];
  readonly added: Entry[];
  readonly removed: Entry[];
  needs: readonly Need[];
  assumed: boolean;
}

/** The work of finding the actions that are instances of a pattern. It is done again whenever the graph offers it more. */
export interface Task {
  readonly site: Site;
  readonly instance: Instance;
  /** What the anchor's placeholders must be. */
  readonly start: Substitution;
  /** Its own slot, and those that have wished for it and so come after it. */
  later: readonly Slot[];
  /** The action that it is a wished-for instance of. */
  readonly refines?: Action;
  queued: boolean;
}

export function newEntry(term: Term): Entry {
  return { kind: 'entry', term, initial: false, suppliers: [], removers: [], needs: [], users: new Set(), wishers: new Set(), assumed: false };
}

export function common<T>(one: readonly T[], other: readonly T[]): T[] {
  const members = new Set(other);
  return one.filter((item) => members.has(item));
}
