// Packages for this platform, and unpacks the archive for the tests in a folder with an awkward name.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createZstdDecompress } from 'node:zlib';
import { execa } from 'execa';
import { extract } from 'tar';
import { inWorkspace } from '../../tools/build/paths.mjs';

export default async function unpack() {
  const { stdout } = await execa(process.execPath, [inWorkspace('tools/package/run.mjs')]);
  const [, archive] = /^(.*\.tar\.zst) /m.exec(stdout);
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-distribution-')));
  process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
  // One test runs as another user.
  fs.chmodSync(scratch, 0o755);
  const folder = path.join(scratch, 'outils de sécurité');
  fs.mkdirSync(folder);
  // With no options, this has the same limit on the window as the zstd that `tar -xf` starts.
  await pipeline(fs.createReadStream(archive), createZstdDecompress({ chunkSize: 2 ** 20 }), extract({ cwd: folder }));
  Object.assign(process.env, { E2E_ARCHIVE: archive, E2E_SCRATCH: scratch, E2E_PACKAGE: path.join(folder, fs.readdirSync(folder)[0]) });
}
