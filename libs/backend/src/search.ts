// The contract between the frame and a back-end's algorithm, which never touches the process, clock or terminal.
import type { Trace } from '@avispa/replay';

/** Kept up to date by the search, so that the frame can tell how far it got if it is stopped. */
export interface Progress {
  states: number;
  /** The number of steps in the longest run looked at. */
  depth: number;
  /** The rules that have fired in some run. */
  readonly firedRules: Set<string>;
}

export interface SearchContext {
  readonly progress: Progress;
  /** Cheap; to be called often. Throws to stop the search when a limit is reached. */
  checkpoint(): void;
  /** Replays a candidate. When it is confirmed the search ends with `attack`; otherwise it goes on. */
  confirm(candidate: Trace): boolean;
}

export type SearchOutcome =
  | { readonly kind: 'attack'; readonly trace: Trace }
  | {
      readonly kind: 'exhausted';
      /** Whether a depth bound kept some run from being looked at. */
      readonly cutByDepth: boolean;
      /** Reasons, as sentences, why the search may have missed a run. Any of them makes the result inconclusive. */
      readonly gaps: readonly string[];
    };
