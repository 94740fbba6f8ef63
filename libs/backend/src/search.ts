// The contract between the frame and a back-end's algorithm, which never touches the process, clock or terminal.
import type { Fact } from '@avispa/if';
import type { Trace } from '@avispa/replay';

/** Kept up to date by the search, so that the frame can tell how far it got if it is stopped. */
export interface Progress {
  states: number;
  /** Those of the states that were no dead ends, if the search tells them apart. */
  reachable?: number;
  /** The number of steps in the longest run looked at. */
  depth: number;
  /** The rules that have fired in some run that replays. */
  readonly firedRules: Set<string>;
  /** Set once the verdict stands and only `firedRules` is still growing. It counts if a limit stops the search after that. */
  settled?: Exhausted;
}

/** For a search of which only a share is wanted. */
export interface Division {
  /** The frontier should have at least this many nodes. */
  readonly breadth: number;
  /** This share's nodes of a frontier. All shares must come to the same one, which `describe` serves to check. */
  deal<Node>(nodes: readonly Node[], describe: (node: Node) => string): Node[];
}

export interface Candidate extends Trace {
  /** The role instances of which the run needs a further copy, once for each copy. See `withCopies`. */
  readonly copied?: readonly Fact[];
}

export interface SearchContext {
  readonly progress: Progress;
  /** Whether the result will show which rules never fire. If not, the search may leave `firedRules` incomplete. */
  readonly wantsFiredRules?: boolean;
  readonly division?: Division;
  /** The steps of the shortest attack that another thread has; a search for a shortest one needs to look only below that. */
  readonly lengthToBeat?: () => number;
  /** Cheap; to be called often. Throws to stop the search when a limit is reached. */
  checkpoint(): void;
  /** Replays a candidate. When it is confirmed the search ends with `attack`, or turns to another goal. */
  confirm(candidate: Candidate): boolean;
}

/** A bound that kept some run from being looked at. */
export interface Cut {
  readonly detail: 'BOUNDED_SEARCH_DEPTH' | 'BOUNDED_MESSAGE_DEPTH';
  /** A sentence for the user. */
  readonly reason: string;
}

export interface Exhausted {
  readonly kind: 'exhausted';
  /** Whether a depth bound kept some run from being looked at. */
  readonly cutByDepth: boolean;
  /** A SAFE result names these bounds, and is not complete. */
  readonly cuts?: readonly Cut[];
  /** Reasons, as sentences, why the search may have missed a run. Any of them makes the result inconclusive. */
  readonly gaps: readonly string[];
  /** Rules that may be able to fire although `firedRules` lacks them. */
  readonly undecidedRules?: readonly string[];
  /** The names of the question's premises that a replayed run has met, and of those that no run within the bounds meets. */
  readonly metPremises?: readonly string[];
  readonly unmetPremises?: readonly string[];
}

export type SearchOutcome = { readonly kind: 'attack'; readonly trace: Trace } | Exhausted;

/**
 * The outcome of an analysis for any number of sessions, which judges each attack state apart. One is attacked if a
 * candidate for it was confirmed.
 */
export interface Approximation {
  readonly kind: 'approximated';
  readonly detail: 'OVER_APPROXIMATION' | 'UNDER_APPROXIMATION';
  /** By the attack state's name; one without an entry was not checked. `vacuous` is proved because no run reaches its events. */
  readonly findings: ReadonlyMap<string, 'proved' | 'vacuous' | 'unknown'>;
  readonly comments: readonly string[];
}
