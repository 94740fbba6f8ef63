// What an executable tells the frame about its back-end.
import type { Problem } from '@avispa/if';
import type { Notice, Result } from '@avispa/report';
import type { SourceText } from '@avispa/source';
import type { Theory } from '@avispa/terms';
import type { GivenOptions, OptionSpec } from './command-line';
import type { Question } from './premises';
import type { Approximation, SearchContext, SearchOutcome } from './search';

/** The comments are sentences for the user. */
export type Preparation =
  | { readonly kind: 'ready'; readonly problem: Problem; readonly comments: readonly string[] }
  | { readonly kind: 'unfit'; readonly comments: readonly string[] };

/** The work on one problem, with its options chosen. Its stages run in this order, all within the limits. */
export interface Analysis<View = never> {
  /** The meaning of terms that the search works with, and replay after it. */
  readonly theory: Theory;
  /** Gives the problem that the later stages and replay work on, or finds that a verdict would mean nothing. */
  readonly prepare?: (problem: Problem, context: SearchContext) => Preparation;
  /** Works out what the user asked to see besides a verdict. @throws UsageError */
  readonly inspect?: (problem: Problem, context: SearchContext) => View;
  /** Absent if the user asked for no verdict. */
  readonly search?: (problem: Question, context: SearchContext) => SearchOutcome | Approximation;
  /** Whether the attack that `search` gives has the fewest steps. */
  readonly findsShortest?: boolean;
  /** Whether the search learns from its failures, so that its shares together can be far more work than the whole. */
  readonly learns?: boolean;
}

/** The IF that one input stands for. */
export interface Loaded {
  readonly sources: readonly SourceText[];
  /** The text of a further file on which the verdict depends, such as a theory. */
  readonly laws?: string;
  /** What is to be said about it: as text for standard error, and the same for JSON. */
  readonly messages: string;
  readonly notices: readonly Notice[];
}

/** All that a command line asks for. A view is absent if the analysis was stopped before it had one. */
export interface Plan<View = never> extends Analysis<View> {
  /** For inputs that may be other than IF. `file` is absent for standard input. @throws BadInput */
  readonly load?: (input: SourceText, file: string | undefined) => Promise<Loaded>;
  /** Standard output before the first result, for each one, and after the last. `--json` replaces all three. */
  readonly opening?: string;
  readonly print: (result: Result, view?: View) => string;
  readonly closing?: (results: readonly Result[]) => string;
  /** Keeps a result in a file, and gives a message that says where. @throws FileError */
  readonly save?: (result: Result, view?: View) => string;
}

export interface Backend<View = never> {
  /** The executable's name. */
  readonly command: string;
  /** The name under BACKEND. */
  readonly name: string;
  /** A line or two for the help. */
  readonly purpose: string;
  readonly takesSeveralFiles?: boolean;
  /** Whether its search can be divided into shares, and always tells which rules never fire. */
  readonly exploresAllRuns?: boolean;
  readonly usesWebAssembly?: boolean;
  /** Its own options; the frame adds those that all back-ends share. */
  readonly options: readonly OptionSpec[];
  /** @throws UsageError, BadInput, FileError */
  readonly configure: (options: GivenOptions) => Plan<View>;
}
