import path from 'node:path';
import {
  checkFolder, type GivenOption, type GivenOptions, isProtected, isSwitchedOn, noteInputs, type OptionSpec, statOf, UsageError,
} from '@avispa/backend';
import { listInWords } from '@avispa/source';
import { ENCODINGS, MUTEX_LEVELS } from './encoding/unrolling';
import type { PlannerSettings } from './planner';

export const OPTIONS: readonly OptionSpec[] = [
  { names: ['--max'], value: 'N', help: 'Look at runs of up to N steps (30); -1 is no bound' },
  { names: ['--encoding', '--enc'], value: 'NAME', help: 'linear, gp-bca or gp-efa (the default)' },
  { names: ['--mutex'], value: 'LEVEL', help: '0: add mutexes as models need them (the default); 1: static mutexes; 2: with gp-bca, dynamic ones too' },
  { names: ['--solver'], value: 'NAME', help: 'chaff, mchaff, sim or sato for the built-in CaDiCaL, or the command of a DIMACS solver' },
  { names: ['--sc'], value: 'BOOL', help: 'Step compression (true)' },
  { names: ['--ct'], value: 'BOOL', help: 'Respect compound types (true)' },
  { names: ['--oi'], value: 'BOOL', help: 'The optimised intruder, who takes messages apart without a step (false)' },
  { names: ['--prelude'], value: 'FILE', help: "Take the intruder's rules from this prelude" },
  { names: ['--check_only_executability'], value: 'BOOL', help: 'Look for no attack, but tell which rules can fire (false)' },
  { names: ['--dimacs'], value: 'FILE', help: 'Save the last unrolled formula' },
  { names: ['--output_dir'], value: 'DIR', help: 'The folder from which a relative --dimacs file is taken' },
  { names: ['--avispa'], value: 'BOOL', help: 'No effect: the output is always in the Output Format' },
];

const BUILT_IN_SOLVERS = ['chaff', 'mchaff', 'sim', 'sato'];
const DEFAULT_MAX = 30;

export interface Choices extends Omit<PlannerSettings, 'solver' | 'theory'> {
  /** Absent for the built-in solver. */
  readonly solverCommand?: string;
  readonly compoundTypes: boolean;
  readonly onlyExecutability: boolean;
  readonly preludeFile?: string;
  readonly dimacsFile?: string;
}

function oneOf<Choice extends string>(option: GivenOption | undefined, choices: readonly Choice[], fallback: Choice): Choice {
  if (option === undefined) return fallback;
  const choice = choices.find((candidate) => candidate === option.value);
  if (choice === undefined) throw new UsageError(`${option.name} is ${listInWords(choices, 'or')}, not "${option.value}".`);
  return choice;
}

function maxOf(option: GivenOption | undefined): number {
  if (option === undefined) return DEFAULT_MAX;
  if (!/^(\d+|-1)$/.test(option.value)) throw new UsageError(`${option.name} needs a whole number or -1, not "${option.value}".`);
  return option.value === '-1' ? Infinity : Number(option.value);
}

function nameIn(option: GivenOption | undefined): string | undefined {
  if (option?.value === '') throw new UsageError(`${option.name} needs a name.`);
  return option?.value;
}

/** A wrong place is refused before the search, whose result would otherwise be lost. */
function dimacsFileOf(options: GivenOptions): string | undefined {
  const [name, folder] = [nameIn(options.get('--dimacs')), nameIn(options.get('--output_dir'))];
  if (folder !== undefined) checkFolder('--output_dir', folder);
  if (name === undefined) return undefined;
  const file = folder === undefined || path.isAbsolute(name) ? name : path.join(folder, name);
  if (!statOf(path.dirname(file))?.isDirectory() || statOf(file)?.isFile() === false) throw new UsageError(`--dimacs needs a plain file in a folder that exists, and "${file}" is none.`);
  if (isProtected(file)) throw new UsageError(`--dimacs would overwrite the input ${file}.`);
  return file;
}

/** @throws UsageError */
export function choicesOf(options: GivenOptions): Choices {
  const truthOf = (key: string, fallback: boolean): boolean => (options.has(key) ? isSwitchedOn(options.get(key)) : fallback);
  const solver = nameIn(options.get('--solver'));
  const solverCommand = solver === undefined || BUILT_IN_SOLVERS.includes(solver) ? undefined : solver;
  const preludeFile = nameIn(options.get('--prelude'));
  noteInputs([solverCommand ?? [], preludeFile ?? []].flat());
  // It has no effect, but a wrong value is a wrong call all the same.
  truthOf('--avispa', true);
  return {
    max: maxOf(options.get('--max')),
    encoding: oneOf(options.get('--encoding'), ENCODINGS, 'gp-efa'),
    mutex: oneOf(options.get('--mutex'), MUTEX_LEVELS, '0'),
    stepCompression: truthOf('--sc', true),
    optimisedIntruder: truthOf('--oi', false),
    solverCommand,
    compoundTypes: truthOf('--ct', true),
    onlyExecutability: truthOf('--check_only_executability', false),
    preludeFile,
    dimacsFile: dimacsFileOf(options),
  };
}
