// The programs as a standalone binary holds them.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { inWorkspace } from '../build/paths.mjs';
import { programOf } from '../build/program.mjs';
import { EXECUTABLES } from './executables.mjs';

/** A function of `require`, in ASCII, which is the quickest to load. */
async function sourceOf(name) {
  const escaped = (await programOf(name)).replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return Buffer.from(`(function (require) {${escaped}})`);
}

/** Gives the code that V8 compiled during the call. */
async function train(name, source, args, folder) {
  const [sourceFile, cacheFile] = ['js', 'cache'].map((extension) => path.join(folder, `${name}.${extension}`));
  fs.writeFileSync(sourceFile, source);
  const command = [inWorkspace('tools/package/train.cjs'), sourceFile, cacheFile, inWorkspace('dist/bin', name), ...args];
  // V8 refuses a cache that was made with other options.
  await execa(process.execPath, command, { cwd: folder, stdin: 'ignore', env: { NODE_OPTIONS: '', AVISPA_PACKAGE: '' } });
  return fs.readFileSync(cacheFile);
}

/** Compiled code suits only the platform that made it; without `compiled`, each cache is empty. */
export async function preparePrograms(folder, { compiled }) {
  fs.copyFileSync(inWorkspace('testsuite/hlpsl/nspk.hlpsl'), path.join(folder, 'nspk.hlpsl'));
  const programs = new Map();
  for (const { name, training } of EXECUTABLES) {
    const source = await sourceOf(name);
    programs.set(name, { source, cache: compiled && training !== undefined ? await train(name, source, training, folder) : Buffer.alloc(0) });
  }
  return programs;
}
