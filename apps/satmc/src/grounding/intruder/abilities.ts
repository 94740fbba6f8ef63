/** What the prelude lets the intruder do, besides making and splitting pairs and making up values. */
export interface Abilities {
  /** The operators that he can apply. */
  readonly composes: ReadonlySet<string>;
  /** The kinds of ciphertext that he can open with the right key. */
  readonly opens: ReadonlySet<string>;
}

export const DOLEV_YAO: Abilities = { composes: new Set(['crypt', 'scrypt', 'apply', 'exp', 'xor']), opens: new Set(['crypt', 'scrypt']) };
