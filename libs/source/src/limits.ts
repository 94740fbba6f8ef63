/** What any input may be. The largest published models have 25 KB, 5,000 words and signs, and 15 levels of brackets. */
export const INPUT_LIMITS = { megabytes: 10, wordsAndSigns: 250_000, names: 10_000, brackets: 1024 } as const;

export const MAX_FILE_BYTES = INPUT_LIMITS.megabytes * 2 ** 20;
