// What a command line with `--verify`, `--check`, `--replay` or a picture asks for.
import os from 'node:os';
import path from 'node:path';
import {
  checkFolder, isProtected, limitsOf, noteInputs, parseCommandLine, STANDARD_INPUT, statOf, UsageError, wholeNumber,
  type GivenOptions, type OptionSpec,
} from '@avispa/backend';
import type { JsonReview } from '@avispa/report';
import { explainUnknownOption, isSameFile, listInWords } from '@avispa/source';
import { chosenModule, typingOf } from '../invocation';
import { MODULES, TRANSLATOR, type Module, type Typing } from '../modules';
import { REVIEW_OPTIONS, RUN_OPTIONS, VERIFY_OPTIONS } from '../options';
import { CL_ATSE } from './engines';

export interface Request {
  readonly mode: JsonReview['mode'];
  readonly files: readonly string[];
  readonly typing: Typing;
  readonly translate: boolean;
  readonly warnings: boolean;
  readonly outputFolder?: string;
  /** For each file. */
  readonly seconds: number;
  readonly megabytes?: number;
  readonly jobs: number;
  readonly goal?: string;
  readonly isCrossCheck: boolean;
  /** The one back-end to ask, if the user names it. */
  readonly module?: Module;
  /** For that one, or else for CL-AtSe. */
  readonly bounds: readonly string[];
  readonly savedResult?: string;
  readonly format: 'text' | 'json' | 'mermaid';
  readonly svg?: string;
  readonly html?: string;
}

const DEFAULT_SECONDS = 120;
const MOST_JOBS = 8;
const MODES = ['verify', 'check', 'replay'] as const;

/** The only options of a back-end that leave the model's meaning alone. */
const BOUNDS = ['-d', '--depth', '-nb', '--nb', '--max', '-overlaps', '--overlaps', '--level'];

const SPECS: readonly OptionSpec[] = [
  ...RUN_OPTIONS,
  ...REVIEW_OPTIONS,
  ...VERIFY_OPTIONS,
  ...MODULES.map(({ flags, help }) => ({ names: flags, help })),
  ...BOUNDS.map((name) => ({ names: [name], value: 'N', help: '' })),
];

function modeOf(options: GivenOptions, module: Module | undefined): Request['mode'] {
  const modes = MODES.filter((mode) => options.has(`--${mode}`));
  if (modes.length > 1) throw new UsageError(`One mode at a time, but ${listInWords(modes.map((mode) => `--${mode}`), 'and')} are named.`);
  const [mode = 'verify'] = modes;
  const foreign = [...(module ? [module.flags[0]] : []), '--cross-check', '--jobs', '--max-memory', ...BOUNDS, ...(mode === 'check' ? ['--goal'] : ['--typed_model', '--timeout'])];
  const misplaced = mode === 'verify' ? undefined : foreign.find((name) => options.has(name));
  if (misplaced !== undefined) throw new UsageError(`${misplaced} does not go with --${mode}.`);
  if (module === TRANSLATOR) throw new UsageError('--hlpsl2if only translates, so it does not go with --verify.');
  if (module && options.has('--cross-check')) throw new UsageError(`--cross-check asks every back-end, so ${module.flags[0]} does not go with it.`);
  return mode;
}

function boundsOf(options: GivenOptions, module: Module | undefined): string[] {
  return BOUNDS.flatMap((name) => {
    const given = options.get(name);
    if (given === undefined) return [];
    const owners = MODULES.filter(({ program }) => program.valueOptions.includes(name));
    if (!owners.includes(module ?? CL_ATSE)) throw new UsageError(`${name} needs ${listInWords(owners.map(({ flags }) => flags[0]), 'or')} too.`);
    return [name, name === '--max' && given.value === '-1' ? given.value : String(wholeNumber(given))];
  });
}

/** A slip is refused now, and not after a long analysis. */
function destinationOf(name: string, options: GivenOptions, otherOutput?: string): string | undefined {
  const file = options.get(name)?.value;
  if (file === undefined) return undefined;
  const stat = statOf(file);
  if (file === '' || file.startsWith('-') || stat?.isFile() === false) throw new UsageError(`${name} needs the name of a file to write, not "${file}".`);
  checkFolder(name, path.dirname(file));
  const isTaken = isProtected(file) || (otherOutput !== undefined && isSameFile(file, otherOutput));
  if (isTaken) throw new UsageError(`${name} would write over ${file}. Name another file: ${name}=FILE.`);
  return file;
}

function checkFiles(files: readonly string[], options: GivenOptions): void {
  if (files.length === 0) throw new UsageError('No input file is named.');
  const single = ['--replay', '--svg', '--mermaid'].find((name) => options.has(name));
  if (files.length > 1 && single !== undefined) throw new UsageError(`${single} takes one model, but both ${files[0]} and ${files[1]} are named.`);
  if ([...files, options.get('--replay')?.value].filter((file) => file === STANDARD_INPUT).length > 1) throw new UsageError('Standard input can be read only once.');
}

/** @throws UsageError */
export function parseRequest(args: readonly string[]): Request {
  const { options, files, unknown } = parseCommandLine(args, SPECS);
  const module = chosenModule(args);
  const mode = modeOf(options, module);
  if (unknown.length > 0) throw new UsageError(`${explainUnknownOption(unknown[0], SPECS.flatMap(({ names }) => names))} With --${mode}, a back-end takes only its bounds.`);
  if (options.has('--json') && options.has('--mermaid')) throw new UsageError('--mermaid and --json cannot both have the standard output.');
  const savedResult = options.get('--replay')?.value;
  noteInputs([files, savedResult ?? []].flat());
  const svg = destinationOf('--svg', options);
  const html = destinationOf('--html', options, svg);
  checkFiles(files, options);
  const typing = typingOf(options);
  if (module ? module.program.typings[typing] === undefined : typing === 'strongly') throw new UsageError(`${module?.name ?? `--${mode}`} does not support --typed_model=${typing}.`);
  const jobs = wholeNumber(options.get('--jobs')) ?? Math.min(MOST_JOBS, os.availableParallelism());
  if (jobs < 1) throw new UsageError('--jobs needs a number above zero.');
  const { seconds = DEFAULT_SECONDS, megabytes } = limitsOf(options);
  return {
    mode, files, typing, seconds, megabytes, jobs, module, savedResult, svg, html,
    translate: !options.has('--no-hlpsl2if'),
    warnings: !options.has('--nowarnings'),
    outputFolder: options.get('--output')?.value,
    goal: options.get('--goal')?.value,
    isCrossCheck: options.has('--cross-check'),
    bounds: boundsOf(options, module),
    format: options.has('--json') ? 'json' : options.has('--mermaid') ? 'mermaid' : 'text',
  };
}
