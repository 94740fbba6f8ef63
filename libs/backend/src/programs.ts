// Finds the sibling programs, and says how to run them without a shell.
import fs from 'node:fs';
import path from 'node:path';

export interface Installed {
  readonly executable: string;
  /** Its folder in an AVISPA package. */
  readonly folder: string;
}

export const TRANSLATOR_PROGRAM: Installed = { executable: 'hlpsl2if', folder: 'bin/translator' };

export const packageFolder = (): string | undefined => process.env.AVISPA_PACKAGE || undefined;

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** In a package, `avispa` is at the root and a back-end in `bin/backends/NAME`. */
const rootAbove = (home: string): string => (path.dirname(home).endsWith(path.join(path.sep, 'bin', 'backends')) ? path.resolve(home, '../../..') : home);

/** Our own copies come first, because `$AVISPA_PACKAGE` may still name an older installation. */
export function findProgram({ executable, folder }: Installed): string {
  const home = path.dirname(fs.realpathSync(process.argv[1]));
  const packages = [rootAbove(home), packageFolder()].flatMap((root) => (root === undefined ? [] : [path.resolve(root, folder)]));
  const places = [home, ...packages];
  const found = places.map((place) => path.join(place, executable)).find((file) => statOf(file)?.isFile());
  if (found === undefined) throw new Error(`${executable} is in none of ${places.join(', ')}`);
  return found;
}

function isNodeScript(file: string): boolean {
  if (!statOf(file)?.isFile()) return false;
  const head = Buffer.alloc(128);
  const descriptor = fs.openSync(file, 'r');
  try {
    return /^#!.*\bnode\b/.test(head.toString('latin1', 0, fs.readSync(descriptor, head)));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The `node` on the PATH may be another than the one that runs us, or missing. */
export const commandFor = (file: string, args: readonly string[]): string[] => [...(isNodeScript(file) ? [process.execPath] : []), file, ...args];
