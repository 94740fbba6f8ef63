// The binaries differ only in the name of the program that they start, so pkg builds one and the name is written into each copy.
import fs from 'node:fs';
import path from 'node:path';
import pkg from '@yao-pkg/pkg/lib-es5/sea.js';
import { inWorkspace } from '../build/paths.mjs';
import { identityOf, writeAssets } from './assets.mjs';
import { EXECUTABLES } from './executables.mjs';
import { HOST, runtimeFor } from './targets.mjs';

async function buildTemplate(target, scratch) {
  const { platform, arch } = target;
  const output = path.join(scratch, 'template');
  // With both of the first two options, pkg neither downloads a Node nor tries to run one of another platform.
  await pkg.default(inWorkspace('tools/package/launcher.cjs'), {
    useLocalNode: true,
    nodePath: await runtimeFor(target, scratch),
    targets: [{ nodeRange: `node${process.versions.node}`, platform, arch, output }],
    seaConfig: { assets: await writeAssets(scratch, { compiled: target.name === HOST }) },
  });
  return fs.readFileSync(output);
}

export async function writeBinaries(root, target, scratch) {
  const binary = await buildTemplate(target, scratch);
  const place = binary.indexOf(identityOf(''));
  if (place < 0 || place !== binary.lastIndexOf(identityOf(''))) throw new Error("The binary does not have exactly one place for the program's name.");
  for (const { name, folder } of EXECUTABLES) {
    const file = path.join(root, folder, name + (target.suffix ?? ''));
    binary.write(identityOf(name), place);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, binary, { mode: 0o755 });
    await pkg.signMacOSIfNeeded(file, target, process.platform === 'darwin', true);
  }
}
