/** What terms mean in one analysis. It is passed to whatever unifies or deduces. */
export interface Theory {
  /** Whether a variable only takes values of its type. */
  readonly typed: boolean;
  /** Whether the intruder can remove from a power an exponent that he knows, without knowing its inverse. */
  readonly roots: boolean;
}
