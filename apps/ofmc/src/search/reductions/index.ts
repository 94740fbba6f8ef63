// Put the runs in order: shorter ones first, and those of one length by the ranks of their steps, from the first step on.
// Each reduction cuts a run only if an earlier one in this order ends in the same attack, or fires the same rule.
// So the earliest such run survives all of them together, and it is a shortest one.

export interface Reductions {
  /** Steps that do not depend on each other are taken in the order of their ranks. */
  readonly interleavings: boolean;
  /** Steps that only record events come last, and only as many as an attack state can use. */
  readonly closingSteps: boolean;
  /** Of instances that differ only in their private names, the first starts first. */
  readonly symmetry: boolean;
  /** Steps that leave no trace are not built upon. */
  readonly idleSteps: boolean;
}

export const ALL_REDUCTIONS: Reductions = { interleavings: true, closingSteps: true, symmetry: true, idleSteps: true };

export const NO_REDUCTIONS: Reductions = { interleavings: false, closingSteps: false, symmetry: false, idleSteps: false };
