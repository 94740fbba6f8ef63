// The programs that `avispa` can start.
import { TRANSLATOR_PROGRAM, type Installed } from '@avispa/backend';
import type { Setting } from './config-file';

export const TYPINGS = ['yes', 'no', 'strongly'] as const;
export type Typing = (typeof TYPINGS)[number];

export interface Program extends Installed {
  /** Its options whose value is the next word, which must not be taken for the input file. */
  readonly valueOptions: readonly string[];
  /** Its option that takes all bare numbers. */
  readonly numbersOption?: string;
  /** Its options that make it write files, and the one that says where. */
  readonly writing?: { readonly flags: readonly string[]; readonly folderOption: string };
  /** Its option that is given the folder of `--output`, if the user names one. */
  readonly outputOption?: string;
  /** Spellings that only `avispa` knows, and the program's own for each. */
  readonly aliases?: ReadonlyMap<string, string>;
  readonly config?: { readonly file: string; readonly settings: readonly Setting[] };
  /** The options that select each typing that it has. */
  readonly typings: Readonly<Partial<Record<Typing, readonly string[]>>>;
}

export interface Module {
  readonly flags: readonly string[];
  readonly name: string;
  readonly help: string;
  readonly program: Program;
}

export const HLPSL2IF: Program = {
  ...TRANSLATOR_PROGRAM,
  valueOptions: ['--debug'],
  typings: { yes: [], no: [], strongly: [] },
};

export const TRANSLATOR: Module = { flags: ['--hlpsl2if'], name: 'hlpsl2if', help: 'Only translate (the default)', program: HLPSL2IF };

const FRAME_OPTIONS = ['--input-name', '--goal'];
const SHARING_OPTIONS = ['--jobs', '--jobs-after', '--shard'];

const BOOLEAN = { kind: 'boolean' } as const;

const SATMC_SETTINGS: readonly Setting[] = [
  { key: 'max', options: ['--max'], value: { kind: 'number', least: -1 } },
  { key: 'encoding', options: ['--encoding', '--enc'], value: { kind: 'choice', choices: ['linear', 'gp-bca', 'gp-efa'] } },
  { key: 'mutex', options: ['--mutex'], value: { kind: 'choice', choices: ['0', '1', '2'] } },
  { key: 'solver', options: ['--solver'], value: { kind: 'word' } },
  { key: 'prelude', options: ['--prelude'], value: { kind: 'path' } },
  ...['sc', 'oi', 'check_only_executability', 'avispa'].map((key) => ({ key, options: [`--${key}`], value: BOOLEAN })),
];

const TA4SP_SETTINGS: readonly Setting[] = [
  { key: 'level', options: ['--level'], value: { kind: 'number', least: 0 } },
  { key: 'abstractions', options: ['--2AgentsOnly'], value: BOOLEAN },
  { key: 'coarserabstractions', options: ['--CoarserAbstractions'], value: BOOLEAN },
];

export const MODULES: readonly Module[] = [
  TRANSLATOR,
  {
    flags: ['--ofmc'],
    name: 'OFMC',
    help: 'Translate, then search for an attack with OFMC',
    program: {
      executable: 'ofmc',
      folder: 'bin/backends/ofmc',
      valueOptions: ['-d', '--depth', '-theory', '--theory', ...SHARING_OPTIONS, ...FRAME_OPTIONS],
      numbersOption: '-p',
      typings: { yes: [], no: ['-untyped'] },
    },
  },
  {
    flags: ['--cl-atse', '--cl', '--atse'],
    name: 'CL-AtSe',
    help: 'Translate, then search for an attack with CL-AtSe',
    program: {
      executable: 'cl-atse',
      folder: 'bin/backends/cl',
      valueOptions: ['-nb', '--nb', '--max', '-overlaps', '--overlaps', '--atk_kind', '-dir', '--dir', '-col', '--col', '--of', ...SHARING_OPTIONS, ...FRAME_OPTIONS],
      writing: { flags: ['-out', '--out'], folderOption: '-dir' },
      typings: { yes: [], no: ['-notype'] },
    },
  },
  {
    flags: ['--satmc'],
    name: 'SATMC',
    help: 'Translate, then search for an attack with SATMC',
    program: {
      executable: 'satmc',
      folder: 'bin/backends/satmc_2.0',
      valueOptions: [...SATMC_SETTINGS.flatMap(({ options }) => options), '--ct', '--dimacs', '--output_dir', ...FRAME_OPTIONS],
      outputOption: '--output_dir',
      config: { file: 'satmc.config', settings: SATMC_SETTINGS },
      typings: { yes: ['--ct=false'], strongly: ['--ct=true'] },
    },
  },
  {
    flags: ['--ta4sp'],
    name: 'TA4SP',
    help: 'Translate, then try to prove secrecy with TA4SP',
    program: {
      executable: 'ta4spv2',
      folder: 'bin/backends/TA4SP',
      valueOptions: ['--level', ...FRAME_OPTIONS],
      outputOption: '--output',
      aliases: new Map([['--secrecy-abstraction', '--2AgentsOnly']]),
      config: { file: 'ta4sp.config', settings: TA4SP_SETTINGS },
      typings: { yes: [] },
    },
  },
];
