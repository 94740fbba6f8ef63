// Checks on where a call is to write. They come before the analysis, whose result a slip would otherwise lose.
import { isInput, isUndecodedName, noteInput, STANDARD_INPUT_DESCRIPTOR } from '@avispa/source';
import { STANDARD_INPUT, UsageError } from './command-line';
import { statOf } from './programs';

/** Keeps every output of this process and its children off the files that a command line names. */
export function noteInputs(files: readonly string[]): void {
  for (const file of files) noteInput(file === STANDARD_INPUT ? STANDARD_INPUT_DESCRIPTOR : file);
}

/** Whether an option must not name the file as its output. An option that lacks its value takes the model's name for it. */
export const isProtected = (file: string): boolean => /\.(hlpsl|if)$/.test(file) || isInput(file);

/** @throws UsageError */
export function checkFolder(option: string, folder: string): void {
  if (statOf(folder)?.isDirectory()) return;
  if (isUndecodedName(folder)) throw new UsageError(`${option} needs a folder whose name is in the UTF-8 encoding, and that of "${folder}" is not.`);
  throw new UsageError(`${option} needs a folder that exists, and "${folder}" is none.`);
}
