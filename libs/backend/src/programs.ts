// Finds the sibling programs, and says how to run them without a shell.
import fs from 'node:fs';
import path from 'node:path';

export interface Installed {
  readonly executable: string;
  /** Its folder in an AVISPA package. */
  readonly folder: string;
}

export const TRANSLATOR_PROGRAM: Installed = { executable: 'hlpsl2if', folder: 'bin/translator' };

/** Set by tools/package/launcher.cjs: the program that runs, and all that the binary holds. */
interface Standalone {
  readonly name: string;
  readonly programs: readonly string[];
}

const standalone = (): Standalone | undefined => (globalThis as { avispaStandalone?: Standalone }).avispaStandalone;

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

function placesOf({ folder }: Installed): string[] {
  const home = path.dirname(fs.realpathSync(process.argv[1]));
  // Our own copies come first, because `$AVISPA_PACKAGE` may still name an older installation.
  return [home, ...[rootAbove(home), packageFolder() ?? []].flat().map((root) => path.resolve(root, folder))];
}

function installedFile(program: Installed): string | undefined {
  const names = process.platform === 'win32' ? [`${program.executable}.exe`, program.executable] : [program.executable];
  return placesOf(program).flatMap((place) => names.map((name) => path.join(place, name))).find((file) => statOf(file)?.isFile());
}

export function findProgram(program: Installed): string {
  const found = installedFile(program);
  if (found === undefined) throw new Error(`${program.executable} is in none of ${placesOf(program).join(', ')}`);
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

/** The `node` on the PATH may be another than the one that runs us, or missing. A standalone binary cannot stand in for it. */
export function commandFor(file: string, args: readonly string[]): string[] {
  return [...(standalone() === undefined && isNodeScript(file) ? [process.execPath] : []), file, ...args];
}

const embeddedCommand = (name: string, args: readonly string[]): string[] => [process.execPath, `--as=${name}`, ...args];

/** A standalone binary that lies alone falls back on the copy that it holds. */
export function siblingCommand(program: Installed, args: readonly string[]): string[] {
  const isAlone = standalone()?.programs.includes(program.executable) && installedFile(program) === undefined;
  return isAlone ? embeddedCommand(program.executable, args) : commandFor(findProgram(program), args);
}

/** The command that starts this program again, with the same arguments. */
export function ownCommand(): string[] {
  const name = standalone()?.name;
  return name === undefined ? [process.execPath, ...process.argv.slice(1)] : embeddedCommand(name, process.argv.slice(2));
}
