// The binaries differ only in the slot that holds their own program, so pkg builds one and the slot is filled for each copy.
import fs from 'node:fs';
import path from 'node:path';
import { zstdCompressSync } from 'node:zlib';
import pkg from '@yao-pkg/pkg/lib-es5/sea.js';
import { inWorkspace } from '../build/paths.mjs';
import { EXECUTABLES } from './executables.mjs';
import { preparePrograms } from './programs.mjs';
import { HOST, runtimeFor } from './targets.mjs';

const SLOT_MARK = 'The slot for the program of this binary.';

const HEADER_BYTES = 512;

/** As launcher.cjs reads it: a line of JSON, the compiled code, and the source. */
function slotOf(name, programs) {
  const { source, cache } = programs.get(name);
  const start = HEADER_BYTES + cache.length;
  const header = JSON.stringify({ name, programs: [...programs.keys()], cache: [HEADER_BYTES, start], source: [start, start + source.length] });
  return Buffer.concat([Buffer.from(`${header}\n`.padEnd(HEADER_BYTES)), cache, source]);
}

function writeAssets(programs, folder) {
  const slot = Buffer.alloc(Math.max(...[...programs.keys()].map((name) => slotOf(name, programs).length)));
  slot.write(SLOT_MARK);
  // The other programs are compressed, so that a binary stays within the window of the archive's compressor.
  const contents = [['slot', slot], ...[...programs].map(([name, { source }]) => [name, zstdCompressSync(source)])];
  const fileOf = (key) => path.join(folder, `${key}.asset`);
  for (const [key, content] of contents) fs.writeFileSync(fileOf(key), content);
  return Object.fromEntries(contents.map(([key]) => [key, fileOf(key)]));
}

async function buildTemplate(target, programs, scratch) {
  const { platform, arch } = target;
  const output = path.join(scratch, 'template');
  // With both of the first two options, pkg neither downloads a Node nor tries to run one of another platform.
  await pkg.default(inWorkspace('tools/package/launcher.cjs'), {
    useLocalNode: true,
    nodePath: await runtimeFor(target, scratch),
    targets: [{ nodeRange: `node${process.versions.node}`, platform, arch, output }],
    seaConfig: { assets: writeAssets(programs, scratch) },
  });
  return fs.readFileSync(output);
}

export async function writeBinaries(root, target, scratch) {
  const programs = await preparePrograms(scratch, { compiled: target.name === HOST });
  const template = await buildTemplate(target, programs, scratch);
  const place = template.indexOf(SLOT_MARK);
  if (place < 0 || place !== template.lastIndexOf(SLOT_MARK)) throw new Error('The binary does not have exactly one slot for a program.');
  for (const { name, folder } of EXECUTABLES) {
    const file = path.join(root, folder, name + (target.suffix ?? ''));
    const slot = slotOf(name, programs);
    await fs.promises.mkdir(path.dirname(file), { recursive: true });
    await fs.promises.writeFile(file, [template.subarray(0, place), slot, template.subarray(place + slot.length)], { mode: 0o755 });
    await pkg.signMacOSIfNeeded(file, target, process.platform === 'darwin', true);
  }
}
