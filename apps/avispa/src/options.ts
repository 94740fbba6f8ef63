import { beforeFilesOnly, printOptions, SHARED_OPTIONS, type OptionSpec } from '@avispa/backend';
import { printLines } from '@avispa/report';
import { MODULES } from './modules';

/** After a module's flag, these belong to the module. */
export const ABOUT_OPTIONS: readonly OptionSpec[] = [
  { names: ['--help', '-h'], help: 'Print this text' },
  { names: ['--version', '-v'], help: 'Print the version' },
];

export const RUN_OPTIONS: readonly OptionSpec[] = [
  { names: ['--typed_model'], value: 'TYPING', help: 'yes (the default), no or strongly' },
  { names: ['--output'], value: 'DIR', help: 'Write the IF file there' },
  { names: ['--nowarnings'], help: "Do not show the translator's warnings" },
  { names: ['--no-hlpsl2if'], help: 'FILE is IF already' },
  ...SHARED_OPTIONS,
];

/** Each of these makes `avispa` give a report of its own, in place of a module's. */
export const REVIEW_OPTIONS: readonly OptionSpec[] = [
  { names: ['--verify'], help: 'Give a verdict for every goal, and explain each attack' },
  { names: ['--cross-check'], help: 'Verify with every back-end that applies, and compare' },
  { names: ['--check'], help: 'Run the protocol among honest agents, and show where it sticks' },
  { names: ['--replay'], value: 'RESULT', help: 'Check the attacks in a saved --json result again' },
  { names: ['--svg'], value: 'FILE', help: 'Draw the first attack, or else the honest run' },
  { names: ['--mermaid'], help: 'Print that chart in Mermaid, in place of the report' },
  { names: ['--html'], value: 'FILE', help: 'Write the report, the charts and the source as one page' },
];

export const VERIFY_OPTIONS: readonly OptionSpec[] = [
  { names: ['--goal'], value: 'ID', help: 'Look only at this goal, such as secrecy_of_na' },
  { names: ['--jobs'], value: 'N', help: 'Back-ends to start at a time (default: the cores, up to 8)' },
];

const namesOf = (specs: readonly OptionSpec[]): string[] => specs.flatMap(({ names }) => names);

export function wantsReview(args: readonly string[]): boolean {
  const names = beforeFilesOnly(args).map((word) => word.split('=')[0]);
  return namesOf(REVIEW_OPTIONS).some((name) => names.includes(name));
}

export const ownOptionNames = (): string[] => [...MODULES.flatMap(({ flags }) => flags), ...namesOf([...RUN_OPTIONS, ...REVIEW_OPTIONS, ...ABOUT_OPTIONS])];

export function help(): string {
  return printLines([
    'Usage: avispa FILE [OPTIONS] [MODULE [MODULE-OPTIONS]]',
    '       avispa FILE... --verify | --check | --replay RESULT [OPTIONS]',
    '       avispa --merge RESULT... [--json]     (joins the results of --shard K/N)',
    '       avispa MODULE --help | --version',
    '',
    'Translates a protocol from HLPSL to IF, and has a back-end analyse it.',
    '',
    'Reports (start with --verify):',
    ...printOptions([...REVIEW_OPTIONS, ...VERIFY_OPTIONS]),
    'Their exit status: 0 all is well; 1 an attack, or a refused replay; 2 bad input; 3 inconclusive, hollow or stuck.',
    '',
    'Modules:',
    ...printOptions(MODULES.map((module) => ({ names: module.flags, help: module.help }))),
    '',
    'Options:',
    ...printOptions([...RUN_OPTIONS, ...ABOUT_OPTIONS]),
  ]);
}
