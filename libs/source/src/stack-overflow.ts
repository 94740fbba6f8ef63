export const isStackOverflow = (thrown: unknown): boolean => /call stack size/i.test(String((thrown as Error | undefined)?.message));
