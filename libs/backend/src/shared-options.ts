import { beforeFilesOnly, positiveNumber, type GivenOptions, type OptionSpec } from './command-line';

export interface Limits {
  readonly seconds?: number;
  readonly megabytes?: number;
}

/** What every back-end takes, and `avispa` passes on. */
export const SHARED_OPTIONS: readonly OptionSpec[] = [
  { names: ['--timeout'], value: 'SECONDS', help: 'Give up after this time' },
  { names: ['--max-memory'], value: 'MB', help: 'Give up when the back-end holds this much memory' },
  { names: ['--json'], help: 'Print the result as one JSON object' },
];

export const INFORMATION_OPTIONS: readonly OptionSpec[] = [
  { names: ['--help', '-help', '-h'], help: 'Print this text' },
  { names: ['--version', '-version'], help: 'Print the version' },
];

export function limitsOf(options: GivenOptions): Limits {
  return { seconds: positiveNumber(options.get('--timeout')), megabytes: positiveNumber(options.get('--max-memory')) };
}

/** Needs no valid command line, because a wrong call is also answered in JSON. */
export function wantsJson(args: readonly string[]): boolean {
  return beforeFilesOnly(args).includes('--json');
}
