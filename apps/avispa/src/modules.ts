// The programs that `avispa` can start. A back-end is added by giving its row a `program`.
import { TRANSLATOR_PROGRAM, type Installed } from '@avispa/backend';

export const TYPINGS = ['yes', 'no', 'strongly'] as const;
export type Typing = (typeof TYPINGS)[number];

export interface Program extends Installed {
  /** Its options whose value is the next word, which must not be taken for the input file. */
  readonly valueOptions: readonly string[];
  /** Its option that takes all bare numbers. */
  readonly numbersOption?: string;
  /** Its options that make it write files, and the one that says where. */
  readonly writing?: { readonly flags: readonly string[]; readonly folderOption: string };
  /** The options that select each typing that it has. */
  readonly typings: Readonly<Partial<Record<Typing, readonly string[]>>>;
}

export interface Module {
  readonly flags: readonly string[];
  readonly name: string;
  readonly help: string;
  /** Absent if this version does not have it. */
  readonly program?: Program;
}

export const HLPSL2IF: Program = {
  ...TRANSLATOR_PROGRAM,
  valueOptions: ['--debug'],
  typings: { yes: [], no: [], strongly: [] },
};

export const TRANSLATOR: Module = { flags: ['--hlpsl2if'], name: 'hlpsl2if', help: 'Only translate (the default)', program: HLPSL2IF };

export const MODULES: readonly Module[] = [
  TRANSLATOR,
  {
    flags: ['--ofmc'],
    name: 'OFMC',
    help: 'Translate, then search for an attack with OFMC',
    program: {
      executable: 'ofmc',
      folder: 'bin/backends/ofmc',
      valueOptions: ['-d', '--depth', '-theory', '--theory', '--input-name'],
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
      valueOptions: ['-nb', '--nb', '--max', '-overlaps', '--overlaps', '--atk_kind', '-dir', '--dir', '-col', '--col', '--of', '--input-name'],
      writing: { flags: ['-out', '--out'], folderOption: '-dir' },
      typings: { yes: [], no: ['-notype'] },
    },
  },
  { flags: ['--satmc'], name: 'SATMC', help: 'Not available' },
  { flags: ['--ta4sp'], name: 'TA4SP', help: 'Not available' },
];
