import type { IfFile } from '@avispa/if';
import { nearestOption } from '@avispa/source';

export const USAGE = `Usage: hlpsl2if [options] [file.hlpsl]
Translates a protocol model from HLPSL to IF. With no file, or with -, it reads
standard input and writes standard output.
Options:
  --types       Write the signature and the types
  --init        Write the initial state
  --rules       Write the rules
  --goals       Write the properties and the attack states
  --all         Write all of these (the default)
  --split       Write one IF file for each goal
  --stdout      Write the IF to standard output
  --output DIR  Write into DIR (the default is the model's folder)
  --nowarnings  Hide warnings
  --debug N     Describe the translation: 1 counts its parts, 2 to 5 also list them
  --version     Show the version
  --help        Show this text`;

const SECTIONS = {
  '--types': ['signature', 'types'],
  '--init': ['inits'],
  '--rules': ['rules'],
  '--goals': ['properties', 'attackStates'],
} as const satisfies Record<string, readonly (keyof IfFile)[]>;

export type Section = (typeof SECTIONS)[keyof typeof SECTIONS][number];

export interface Options {
  /** Absent for standard input. */
  readonly file?: string;
  readonly sections: ReadonlySet<Section>;
  readonly split: boolean;
  readonly toStandardOutput: boolean;
  readonly outputFolder?: string;
  readonly showWarnings: boolean;
  readonly debugLevel: number;
}

export type Request =
  | { readonly kind: 'translate'; readonly options: Options }
  | { readonly kind: 'help' | 'version' }
  | { readonly kind: 'wrong-call'; readonly reason: string };

const SWITCHES = [...Object.keys(SECTIONS), '--all', '--split', '--stdout', '--nowarnings'];
const WITH_VALUE = ['--output', '--debug'];

const wrongCall = (reason: string): Request => ({ kind: 'wrong-call', reason });

function adviceOn(name: string): string {
  if (WITH_VALUE.includes(name)) return `; write ${name} and its value with a space between them`;
  const nearest = nearestOption(name, [...SWITCHES, ...WITH_VALUE, '--help', '--version']);
  return nearest === undefined ? '' : `; did you mean ${nearest}?`;
}

function chosenSections(switches: ReadonlySet<string>): Set<Section> {
  const chosen = Object.entries(SECTIONS).filter(([option]) => switches.has(option));
  return new Set((chosen.length === 0 || switches.has('--all') ? Object.entries(SECTIONS) : chosen).flatMap(([, sections]) => [...sections]));
}

function toRequest(files: readonly string[], switches: ReadonlySet<string>, values: ReadonlyMap<string, string>): Request {
  if (files.length > 1) return wrongCall(`only one model can be translated at a time, but there are ${files.length}: ${files.join(', ')}`);
  const file = files[0] === '-' ? undefined : files.at(0);
  const split = switches.has('--split');
  if (split && switches.has('--stdout')) return wrongCall('--split writes several files, so it cannot go with --stdout');
  if (split && file === undefined) return wrongCall('--split names its files after the model, so it needs a file');
  const debug = values.get('--debug') ?? '0';
  if (!/^[0-5]$/.test(debug)) return wrongCall(`--debug takes a level from 0 to 5, not "${debug}"`);
  const options: Options = {
    file,
    sections: chosenSections(switches),
    split,
    toStandardOutput: switches.has('--stdout') || file === undefined,
    outputFolder: values.get('--output'),
    showWarnings: !switches.has('--nowarnings'),
    debugLevel: Number(debug),
  };
  return { kind: 'translate', options };
}

export function parseArguments(args: readonly string[]): Request {
  const files: string[] = [];
  const switches = new Set<string>();
  const values = new Map<string, string>();
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (argument === '--help' || argument === '-help' || argument === '-h') return { kind: 'help' };
    if (argument === '--version') return { kind: 'version' };
    if (SWITCHES.includes(argument)) {
      switches.add(argument);
    } else if (WITH_VALUE.includes(argument)) {
      if (++index === args.length) return wrongCall(`${argument} needs a value`);
      values.set(argument, args[index]);
    } else if (argument.startsWith('-') && argument !== '-') {
      const [name] = argument.split('=');
      return wrongCall(`unknown option ${argument}${adviceOn(name)}`);
    } else {
      files.push(argument);
    }
  }
  return toRequest(files, switches, values);
}
