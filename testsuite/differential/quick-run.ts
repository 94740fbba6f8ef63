/** The seeds that `npm test` tries. */
export const QUICK_SEEDS: readonly number[] = Array.from({ length: 300 }, (_, index) => index + 1);
