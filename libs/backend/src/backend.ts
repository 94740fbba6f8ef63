// What an executable tells the frame about its back-end.
import type { Problem } from '@avispa/if';
import type { Spelling } from '@avispa/report';
import type { Theory } from '@avispa/terms';
import type { GivenOptions, OptionSpec } from './command-line';
import type { SearchContext, SearchOutcome } from './search';

/** A search with its options chosen. */
export interface Analysis {
  /** The meaning of terms that the search works with, and replay after it. */
  readonly theory: Theory;
  readonly search: (problem: Problem, context: SearchContext) => SearchOutcome;
}

export interface Backend {
  /** The executable's name. */
  readonly command: string;
  /** The name under BACKEND. */
  readonly name: string;
  /** One sentence for the help. */
  readonly purpose: string;
  /** Its own options; the frame adds those that all back-ends share. */
  readonly options: readonly OptionSpec[];
  /** @throws UsageError */
  readonly configure: (options: GivenOptions) => Analysis;
  readonly spelling: Spelling;
}
