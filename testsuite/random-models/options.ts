import { parseArgs } from 'node:util';
import { selection, wholeNumber } from '../differential/options';
import { FEATURES, type Feature } from './generator/features';

export interface Options {
  readonly seed: number;
  readonly count: number;
  /** Every model has these, beside those that its seed gives it. */
  readonly features: readonly Feature[];
  /** The folder of the executables to run. Without it, the sources run in this process. */
  readonly bin?: string;
  /** Further options of `avispa --verify`. */
  readonly flags: readonly string[];
  /** The `--timeout` of each model. In this process it passes faster, by the clock of in-process/clock.ts. */
  readonly timeout: number;
  readonly out: string;
  /** Print the models instead of testing them. */
  readonly print: boolean;
}

const ENGINES = ['cl-atse', 'ofmc', 'satmc', 'cross-check'];

export const USAGE = `Usage: npm run fuzz:models -- [--count N] [--seed S] [--with FEATURE,...] [--bin DIR] [--engine NAME]
  [--timeout SECONDS] [--out DIR] [--print]
Features: ${FEATURES.join(', ')}
Engines: ${ENGINES.join(', ')}`;

export function readOptions(args: string[]): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const options = { count: text, seed: text, with: text, bin: text, engine: text, timeout: text, out: text, print: flag };
  const { values } = parseArgs({ args, options });
  if (values.engine !== undefined && !ENGINES.includes(values.engine)) throw new Error(`There is no engine "${values.engine}".`);
  return {
    seed: wholeNumber(values.seed ?? '1', 'seed', 0),
    count: wholeNumber(values.count ?? '1000', 'count', 1),
    features: values.with === undefined ? [] : selection(values.with, FEATURES, 'feature'),
    bin: values.bin,
    flags: values.engine === undefined ? [] : [`--${values.engine}`],
    timeout: wholeNumber(values.timeout ?? '120', 'timeout', 1),
    out: values.out ?? 'dist/fuzz/models',
    print: values.print ?? false,
  };
}
