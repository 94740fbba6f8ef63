/** What any input may be. The largest model of the AVISPA Library has 23 KB. */
export const INPUT_LIMITS = { megabytes: 10, wordsAndSigns: 250_000, names: 10_000, brackets: 1024 } as const;

export const MAX_FILE_BYTES = INPUT_LIMITS.megabytes * 2 ** 20;
