// The archive of a package, and checksums in the format of `sha256sum`.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { create } from 'tar';

const COMPRESSION = {
  [zlib.constants.ZSTD_c_compressionLevel]: 6,
  [zlib.constants.ZSTD_c_checksumFlag]: 1,
  // The window reaches back over one binary, so the others cost next to nothing. With a larger one, `tar -xf` would refuse the archive.
  [zlib.constants.ZSTD_c_enableLongDistanceMatching]: 1,
  [zlib.constants.ZSTD_c_windowLog]: 27,
  // With the usual table and length, short matches nearby crowd out those at the far end of the window, which doubles the archive.
  [zlib.constants.ZSTD_c_ldmMinMatch]: 1024,
  [zlib.constants.ZSTD_c_ldmHashLog]: 23,
  [zlib.constants.ZSTD_c_ldmHashRateLog]: 8,
};

async function checksumLine(folder, name) {
  const hash = createHash('sha256');
  await pipeline(fs.createReadStream(path.join(folder, name), { highWaterMark: 2 ** 22 }), hash);
  return `${hash.digest('hex')}  ${name.replaceAll(path.sep, '/')}\n`;
}

export async function writeChecksums(file, names) {
  const lines = await Promise.all(names.toSorted().map((name) => checksumLine(path.dirname(file), name)));
  fs.writeFileSync(file, lines.join(''));
}

export const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(path.join(folder, name)).isFile());

export async function writeArchive(root, file) {
  // The binaries come last, so that nothing lies between them.
  const sizeOf = (name) => fs.statSync(path.join(root, name)).size;
  const entries = fs.readdirSync(root, { recursive: true }).sort().sort((a, b) => Number(sizeOf(a) > 2 ** 24) - Number(sizeOf(b) > 2 ** 24));
  const members = ['', ...entries].map((name) => path.join(path.basename(root), name));
  const tar = create({ cwd: path.dirname(root), portable: true, noDirRecurse: true }, members);
  await pipeline(tar, zlib.createZstdCompress({ params: COMPRESSION, chunkSize: 2 ** 20 }), fs.createWriteStream(file));
}
