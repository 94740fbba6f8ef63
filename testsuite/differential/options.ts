import { parseArgs } from 'node:util';
import { ENGINES } from './engines';
import { type Feature, FEATURES } from './generator/features';
import { CONTENDERS, USUAL_CONTENDERS } from './nested/trial';

/** The options that each mode takes, beside `--count` and `--seed`. All modes but the first are chosen by a flag of their name. */
const MODES = {
  protocols: ['engine', 'features', 'effort', 'out', 'print'],
  nested: ['engine', 'effort', 'out', 'print'],
  equations: [],
  maude: ['effort'],
} as const;

export type Mode = keyof typeof MODES;

export interface Options {
  readonly mode: Mode;
  readonly seed: number;
  readonly count: number;
  readonly engines: readonly string[];
  readonly features: readonly Feature[];
  readonly effort: number;
  readonly out: string;
  /** Print the protocols instead of testing them. */
  readonly print: boolean;
}

const namesOf = (engines: readonly { readonly name: string }[]): string[] => engines.map(({ name }) => name);

export const USAGE = `Usage: npm run fuzz -- [--count N] [--seed S] [--engine NAME,...] [--features NAME,...] [--effort N] [--out DIR] [--print]
       npm run fuzz -- --nested [--count N] [--seed S] [--engine NAME,...] [--effort N] [--out DIR] [--print]
       npm run fuzz -- --equations [--count N] [--seed S]
       npm run fuzz -- --maude [--count N] [--seed S] [--effort N]
Engines: ${namesOf(ENGINES).join(', ')}; with --nested also ta4spv2
Features: ${FEATURES.join(', ')}`;

export function wholeNumber(text: string, option: string, least: number): number {
  if (!/^\d{1,9}$/.test(text) || Number(text) < least) throw new Error(`--${option} needs a whole number of at least ${least}, not "${text}".`);
  return Number(text);
}

export function selection<Name extends string>(text: string | undefined, all: readonly Name[], kind: string): readonly Name[] {
  const wanted = text?.split(',') ?? all;
  const unknown = wanted.find((name) => !all.includes(name as Name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}".`);
  return all.filter((name) => wanted.includes(name));
}

/** The options of this process. Absent after a wrong call, which has then been explained. */
export function ownOptions<T>(read: (args: string[]) => T, usage: string): T | undefined {
  try {
    return read(process.argv.slice(2));
  } catch (thrown) {
    console.error(`${(thrown as Error).message}\n${usage}`);
    return undefined;
  }
}

export function readOptions(args: string[]): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const modes = { nested: flag, equations: flag, maude: flag };
  const options = { ...modes, count: text, seed: text, engine: text, features: text, effort: text, out: text, print: flag };
  const { values } = parseArgs({ args, options });
  const mode = (['nested', 'equations', 'maude'] as const).find((name) => values[name]) ?? 'protocols';
  const stray = Object.keys(values).find((name) => ![mode, 'count', 'seed', ...MODES[mode]].includes(name));
  if (stray !== undefined) throw new Error(`--${stray} does not go with --${mode}.`);
  return {
    mode,
    seed: wholeNumber(values.seed ?? '1', 'seed', 0),
    count: wholeNumber(values.count ?? '20000', 'count', 1),
    engines: mode === 'nested'
      ? selection(values.engine ?? USUAL_CONTENDERS.join(','), namesOf(CONTENDERS), 'engine')
      : selection(values.engine, namesOf(ENGINES), 'engine'),
    features: selection(values.features, FEATURES, 'feature'),
    effort: wholeNumber(values.effort ?? '1', 'effort', 1),
    out: values.out ?? 'dist/fuzz/findings',
    print: values.print ?? false,
  };
}
