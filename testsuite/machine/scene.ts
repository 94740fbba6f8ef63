// A folder in which the executables run, for the tests of one file.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, describe } from '@jest/globals';
import { execa, type Options } from 'execa';

export const bin = (name: string): string => path.resolve('dist/bin', name);
export const ownModel = (name: string): string => fs.readFileSync(`testsuite/hlpsl/${name}.hlpsl`, 'utf8');
/** What the first release wrote, for nspk.hlpsl and nspk-lowe.hlpsl. */
export const released = (name: string): string => path.resolve('testsuite/machine/released', name);

/** For tests that need /proc, or limits that other systems do not enforce. */
export const describeOnLinux = process.platform === 'linux' ? describe : describe.skip;

/** A zombie does not count. */
export function isRunning(pid: string): boolean {
  try {
    return !fs.readFileSync(`/proc/${pid.trim()}/stat`, 'latin1').includes(') Z ');
  } catch {
    return false;
  }
}

/** If it never comes true, the test runs into Jest's limit. */
export async function until(holds: () => boolean): Promise<void> {
  while (!holds()) await pause(20, undefined, { ref: false });
}

export function scene() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'machine-'));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  const at = (name: string): string => path.join(folder, name);
  const start = (command: string, args: readonly string[], { env, ...options }: Options = {}) =>
    execa(command, args, { cwd: folder, reject: false, input: '', ...options, env: { AVISPA_PACKAGE: '', ...env }, encoding: 'utf8' });
  return {
    at,
    read: (name: string): string => fs.readFileSync(at(name), 'utf8'),
    put(name: string, content: string): string {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content, { mode: 0o755 });
      return `./${name}`;
    },
    run: (name: string, args: readonly string[], options?: Options) => start(process.execPath, [bin(name), ...args], options),
    /** A line of the shell, with the executables on the PATH. */
    shell(line: string) {
      const PATH = [bin(''), path.dirname(process.execPath), process.env.PATH].join(path.delimiter);
      return start('/bin/sh', ['-c', line], { env: { PATH } });
    },
  };
}
