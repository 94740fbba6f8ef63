// Runs the unpacked package as a user without Node would.
import fs from 'node:fs';
import path from 'node:path';
import { execa, type Options } from 'execa';
import { EXECUTABLES } from '../../tools/package/executables.mjs';

export const PACKAGE = process.env.E2E_PACKAGE!;

export const inPackage = (...parts: string[]): string => path.join(PACKAGE, ...parts);

/** The file of a command such as `ofmc` or `cl.bash`; a path stands for itself. */
export function fileOf(command: string): string {
  if (command.includes('/')) return command;
  return inPackage(EXECUTABLES.find(({ name }) => name === command)?.folder ?? 'bin/backends', command);
}

export const verdictOf = (stdout: string): string | undefined => /^SUMMARY\r?\n +(\w+)/m.exec(stdout)?.[1];

/** A folder of its own in which a test works. */
export class Desk {
  readonly folder = fs.mkdtempSync(path.join(process.env.E2E_SCRATCH!, 'mes modèles '));

  constructor() {
    fs.chmodSync(this.folder, 0o777);
    for (const name of ['nspk', 'nspk-lowe', 'type-flaw']) this.write(`${name}.hlpsl`, fs.readFileSync(`testsuite/hlpsl/${name}.hlpsl`));
  }

  path = (name: string): string => path.join(this.folder, name);
  read = (name: string): string => fs.readFileSync(path.resolve(this.folder, name), 'utf8');
  listing = (name = '.'): string[] => fs.readdirSync(this.path(name)).sort();

  write(name: string, content: string | Buffer): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  /** A line of words that hold no blanks, or the words themselves. The environment has an empty PATH and nothing else. */
  run(line: string | readonly string[], { env, ...options }: Options = {}) {
    const [command, ...args] = typeof line === 'string' ? line.split(' ') : line;
    const stdin = options.input === undefined ? 'ignore' : 'pipe';
    return execa(fileOf(command), args, { cwd: this.folder, stdin, ...options, env: { PATH: '', ...env }, extendEnv: false, reject: false, encoding: 'utf8', timeout: 120_000 });
  }

  /** The verdict of a run that must end with status 0. */
  async verdict(line: string | readonly string[], options: Options = {}): Promise<string | undefined> {
    const { exitCode, stdout, stderr } = await this.run(line, options);
    return exitCode === 0 ? verdictOf(String(stdout)) : `status ${exitCode}: ${stderr}`;
  }
}
