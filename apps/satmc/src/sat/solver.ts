import type { Formula } from './formula';

/** The truth of each variable, by its number. */
export type Model = readonly boolean[];

/** The solver broke down, so nothing is known of the formula. The message is a sentence for the user. */
export class SolverFailure extends Error {}

/** A solver at work on one formula, which may grow between the questions. */
export interface Session {
  /** A model in which the literal is true, if there is one. */
  solve(assumption: number): Model | undefined;
  close(): void;
}

export interface SatSolver {
  /** What the statistics call it. */
  readonly name: string;
  /** What `checkpoint` throws ends the work, and is thrown on. */
  open(formula: Formula, checkpoint: () => void): Session;
}
