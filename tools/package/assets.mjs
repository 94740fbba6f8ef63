// What a standalone binary holds besides Node: the source of every program, and for this machine's platform its compiled code.
import fs from 'node:fs';
import path from 'node:path';
import { zstdCompressSync } from 'node:zlib';
import { execa } from 'execa';
import { inWorkspace } from '../build/paths.mjs';
import { EXECUTABLES } from './executables.mjs';

const NAME_WIDTH = 32;

/** Which program a binary is. All are the same length, so that one can be written over another. */
export const identityOf = (name) => `avispa-standalone-identity:${name.padEnd(NAME_WIDTH)}`;

/** A function of `require`, in ASCII, which is the quickest to load. */
function sourceOf(name) {
  const bundle = fs.readFileSync(inWorkspace('dist/bin', name), 'utf8').replace(/^#!.*/, '');
  const escaped = bundle.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `(function (require) {const module = { exports: {} }, exports = module.exports;${escaped}\n})`;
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

/** Writes them into `folder`, and gives the files by their keys. */
export async function writeAssets(folder, { compiled }) {
  const assets = {};
  const add = (key, content) => fs.writeFileSync((assets[key] = path.join(folder, `${key}.asset`)), content);
  add('identity', identityOf(''));
  add('programs', JSON.stringify(EXECUTABLES.map(({ name }) => name)));
  fs.copyFileSync(inWorkspace('testsuite/hlpsl/nspk.hlpsl'), path.join(folder, 'nspk.hlpsl'));
  for (const { name, training } of EXECUTABLES) {
    const source = sourceOf(name);
    const cache = compiled && training !== undefined ? await train(name, source, training, folder) : '';
    // Compressed, so that a binary stays within the window of the archive's compressor.
    add(`${name}.js`, zstdCompressSync(source));
    add(`${name}.cache`, zstdCompressSync(cache));
  }
  return assets;
}
