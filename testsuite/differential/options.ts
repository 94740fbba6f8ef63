import { parseArgs } from 'node:util';
import { ENGINES } from './engines';
import { type Feature, FEATURES } from './generator/features';

export interface Options {
  readonly seed: number;
  readonly count: number;
  readonly engines: readonly string[];
  readonly features: readonly Feature[];
  readonly effort: number;
  readonly out: string;
  /** Print the protocols instead of testing them. */
  readonly print: boolean;
}

export const USAGE = `Usage: npm run fuzz -- [--count N] [--seed S] [--engine NAME,...] [--features NAME,...] [--effort N] [--out DIR] [--print]
Engines: ${ENGINES.map(({ name }) => name).join(', ')}
Features: ${FEATURES.join(', ')}`;

function wholeNumber(text: string, option: string, least: number): number {
  if (!/^\d{1,9}$/.test(text) || Number(text) < least) throw new Error(`--${option} needs a whole number of at least ${least}, not "${text}".`);
  return Number(text);
}

function selection<Name extends string>(text: string | undefined, all: readonly Name[], kind: string): readonly Name[] {
  const wanted = text?.split(',') ?? all;
  const unknown = wanted.find((name) => !all.includes(name as Name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}".`);
  return all.filter((name) => wanted.includes(name));
}

export function readOptions(args: string[]): Options {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ args, options: { count: text, seed: text, engine: text, features: text, effort: text, out: text, print: { type: 'boolean' } } });
  return {
    seed: wholeNumber(values.seed ?? '1', 'seed', 0),
    count: wholeNumber(values.count ?? '20000', 'count', 1),
    engines: selection(values.engine, ENGINES.map(({ name }) => name), 'engine'),
    features: selection(values.features, FEATURES, 'feature'),
    effort: wholeNumber(values.effort ?? '1', 'effort', 1),
    out: values.out ?? 'dist/fuzz/findings',
    print: values.print ?? false,
  };
}
