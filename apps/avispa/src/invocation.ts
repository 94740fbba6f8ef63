// What a command line asks of `avispa`.
import {
  beforeFilesOnly, isNumber, limitsOf, parseCommandLine, SHARED_OPTIONS, STANDARD_INPUT, UsageError, type GivenOptions, type OptionSpec,
} from '@avispa/backend';
import { explainUnknownOption, listInWords } from '@avispa/source';
import { MODULES, TRANSLATOR, TYPINGS, type Module, type Program, type Typing } from './modules';
import { ABOUT_OPTIONS, ownOptionNames, RUN_OPTIONS } from './options';

/** After its flag, these ask a module about itself, and need no file. */
const MODULE_QUESTIONS = ['--help', '-help', '--cl-atse_help', '--version'];

export interface Job {
  /** Never starts with a dash, unless it is standard input, so that no program takes it for an option. */
  readonly file: string;
  readonly module: Module;
  readonly program: Program;
  readonly moduleArgs: readonly string[];
  /** The limits and `--json`, as a back-end takes them. */
  readonly sharedArgs: readonly string[];
  readonly typing: Typing;
  readonly outputFolder?: string;
  readonly warnings: boolean;
  readonly translate: boolean;
  readonly json: boolean;
}

export type Invocation =
  | { readonly kind: 'help' | 'version' }
  | { readonly kind: 'aboutModule'; readonly program: Program; readonly option: string }
  | { readonly kind: 'job'; readonly job: Job };

const moduleNamed = (word: string): Module | undefined => MODULES.find(({ flags }) => flags.includes(word));

export function chosenModule(args: readonly string[]): Module | undefined {
  const modules = [...new Set(beforeFilesOnly(args).flatMap((word) => moduleNamed(word) ?? []))];
  if (modules.length > 1) throw new UsageError(`One module at a time, but ${listInWords(modules.map(({ flags }) => flags[0]), 'and')} are named.`);
  return modules[0];
}

/** Sorts the words into ours and the module's. */
function divide(args: readonly string[], program: Program): { own: string[]; passed: string[] } {
  const takesNumbers = beforeFilesOnly(args).some((word) => word === program.numbersOption);
  const own: string[] = [];
  const passed: string[] = [];
  const rest = [...args];
  let specs: readonly OptionSpec[] = [...RUN_OPTIONS, ...ABOUT_OPTIONS];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [name] = word.split('=');
    const spec = specs.find(({ names }) => names.includes(name));
    if (word === '--') own.push(word, ...rest.splice(0));
    else if (moduleNamed(word)) specs = RUN_OPTIONS;
    else if (spec) own.push(word, ...rest.splice(0, spec.value !== undefined && word === name ? 1 : 0));
    else if (takesNumbers && isNumber(word)) passed.push(word);
    else if (word === STANDARD_INPUT || !word.startsWith('-')) own.push(word);
    else passed.push((program.aliases?.get(name) ?? name) + word.slice(name.length), ...rest.splice(0, program.valueOptions.includes(word) ? 1 : 0));
  }
  return { own, passed };
}

export function typingOf(options: GivenOptions): Typing {
  const given = options.get('--typed_model')?.value ?? 'yes';
  const typing = TYPINGS.find((candidate) => candidate === given);
  if (typing === undefined) throw new UsageError(`--typed_model is ${listInWords(TYPINGS, 'or')}, not "${given}".`);
  return typing;
}

function sharedArgsOf(options: GivenOptions): string[] {
  // A wrong limit is refused here, before anything is started.
  limitsOf(options);
  return SHARED_OPTIONS.flatMap(({ names: [name], value }) => {
    const given = options.get(name);
    if (given === undefined) return [];
    return value === undefined ? [name] : [name, given.value];
  });
}

function inputOf(files: readonly string[]): string {
  if (files.length === 0) throw new UsageError('No input file is named.');
  if (files.length > 1) throw new UsageError(`One file at a time, but both ${files[0]} and ${files[1]} are named.`);
  const [file] = files;
  return file.startsWith('-') && file !== STANDARD_INPUT ? `./${file}` : file;
}

/** @throws UsageError */
export function parseInvocation(args: readonly string[]): Invocation {
  const chosen = chosenModule(args);
  const module = chosen ?? TRANSLATOR;
  const { program } = module;
  const { own, passed } = divide(args, program);
  const { options, files } = parseCommandLine(own, [...RUN_OPTIONS, ...ABOUT_OPTIONS]);
  if (options.has('--help')) return { kind: 'help' };
  if (options.has('--version')) return { kind: 'version' };
  if (chosen === undefined && passed.length > 0) throw new UsageError(`${explainUnknownOption(passed[0], ownOptionNames())} A module's option needs the module's flag too.`);
  const option = passed.find((word) => MODULE_QUESTIONS.includes(word));
  if (option !== undefined) return { kind: 'aboutModule', program, option };

  const translate = !options.has('--no-hlpsl2if');
  const json = options.has('--json');
  if (module === TRANSLATOR && !translate) throw new UsageError('With --no-hlpsl2if there is nothing to do, unless a back-end such as --ofmc is named.');
  if (module === TRANSLATOR && json && passed.includes('--stdout')) throw new UsageError('--stdout and --json cannot both have the standard output.');
  const job: Job = {
    file: inputOf(files),
    module,
    program,
    moduleArgs: passed,
    sharedArgs: sharedArgsOf(options),
    typing: typingOf(options),
    outputFolder: options.get('--output')?.value,
    warnings: !options.has('--nowarnings'),
    translate,
    json,
  };
  return { kind: 'job', job };
}
