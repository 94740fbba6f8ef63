import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from '@jest/globals';
import { execa, type Options } from 'execa';

export const ownModel = (name: string): string => path.resolve(`testsuite/hlpsl/${name}.hlpsl`);

/** A folder for the tests of one file, in which `avispa` runs. */
export function workspace() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const inFolder = (name: string): string => path.join(folder, name);
  return {
    inFolder,
    put(name: string, content: string): string {
      fs.writeFileSync(inFolder(name), content);
      return name;
    },
    /** A copy of the executables, in which one is replaced by the script. */
    installationWith(executable: string, script: string): string {
      const copy = fs.mkdtempSync(inFolder('dist-'));
      fs.cpSync('dist', copy, { recursive: true });
      fs.writeFileSync(path.join(copy, 'bin', executable), `#!/usr/bin/env node\n${script}`);
      return copy;
    },
    avispa: (args: readonly string[], options: Options = {}, installation = 'dist') =>
      execa(process.execPath, [path.resolve(installation, 'bin/avispa'), ...args], { cwd: folder, reject: false, timeout: 110_000, killSignal: 'SIGKILL', ...options, encoding: 'utf8' }),
  };
}
