import { printOptions, SHARED_OPTIONS, type OptionSpec } from '@avispa/backend';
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

export function help(): string {
  return printLines([
    'Usage: avispa FILE [OPTIONS] [MODULE [MODULE-OPTIONS]]',
    '       avispa MODULE --help | --version',
    '',
    'Translates a protocol from HLPSL to IF, and has a back-end analyse it.',
    '',
    'Modules:',
    ...printOptions(MODULES.map((module) => ({ names: module.flags, help: module.help }))),
    '',
    'Options:',
    ...printOptions([...RUN_OPTIONS, ...ABOUT_OPTIONS]),
  ]);
}
