// Output is written whole, or the failure is told.
import fs from 'node:fs';
import path from 'node:path';
import { FileError } from './file-error';
import { isInput } from './inputs';

const [STANDARD_OUTPUT, STANDARD_ERROR] = [1, 2];
const PERMISSION_BITS = 0o777;

/** A disk that fills up takes a part of the bytes without complaint; only the next write gives the cause. */
function writeAll(descriptor: number, content: string | Buffer): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    const taken = fs.writeSync(descriptor, bytes, written);
    if (taken === 0) throw new Error('It takes no more data.');
    written += taken;
  }
}

const ignore = (): void => undefined;

function writeToStream(stream: NodeJS.WriteStream, content: string | Buffer): Promise<void> {
  // The callback gets the fault; without our listener it would also be thrown. The one that a thread leaves there throws it again.
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  return new Promise((resolve, reject) => stream.write(content, (fault) => (fault ? reject(fault) : resolve())));
}

/** Node's streams wait for a slow pipe or terminal, but on a file they drop the rest of a short write. */
async function writeStandard(descriptor: number, streamOf: () => NodeJS.WriteStream, content: string | Buffer): Promise<void> {
  const stat = fs.fstatSync(descriptor);
  if (stat.isFile() || stat.isBlockDevice()) writeAll(descriptor, content);
  else await writeToStream(streamOf(), content);
}

/** Gives false if the reader has left, as `head` does, which is no fault. @throws FileError */
export async function writeStandardOutput(content: string | Buffer): Promise<boolean> {
  try {
    await writeStandard(STANDARD_OUTPUT, () => process.stdout, content);
    return true;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw new FileError('standard output', cause);
  }
}

/** A failure has nowhere to be told. */
export const writeStandardError = (text: string): Promise<void> => writeStandard(STANDARD_ERROR, () => process.stderr, text).catch(ignore);

/** Where a name leads, also if nothing is there yet. */
function targetOf(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = fs.readlinkSync(file);
  // Joined by hand, because path.join would take a `..` back through a folder that is itself a link.
  return targetOf(path.isAbsolute(link) ? link : `${path.dirname(file)}${path.sep}${link}`);
}

/** As far as this user and this file system allow. */
function inherit(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  const changes = [
    () => fs.fchownSync(descriptor, -1, gid),
    () => fs.fchmodSync(descriptor, mode & PERMISSION_BITS),
    () => fs.fchownSync(descriptor, uid, -1),
  ];
  for (const change of changes) {
    try {
      change();
    } catch {
      continue;
    }
  }
}

function writeNew(file: string, content: string, replaced: fs.Stats | undefined): void {
  const descriptor = fs.openSync(file, 'wx', replaced && replaced.mode & PERMISSION_BITS);
  try {
    if (replaced) inherit(descriptor, replaced);
    writeAll(descriptor, content);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(target: string, content: string, replaced: fs.Stats | undefined): void {
  // Containers that share a folder can have the same process number.
  const draft = `${path.dirname(target)}${path.sep}.avispa-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    writeNew(draft, content, replaced);
    fs.renameSync(draft, target);
  } catch (cause) {
    if (fs.existsSync(draft)) fs.unlinkSync(draft);
    throw cause;
  }
}

/**
 * The file holds either what it held before or all of `content`, whatever happens meanwhile. It keeps its mode and owner, and a
 * symbolic link keeps pointing at it. @throws FileError, also if the file is an input of this call
 */
export function writeFileAtomically(file: string, content: string): void {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isFile() && isInput(file)) throw new Error('It is an input of this call, and is not written over.');
    if (existing?.isFIFO() || existing?.isSocket()) throw new Error('It is not a plain file.');
    if (existing === undefined || existing.isFile()) replace(targetOf(file), content, existing);
    else fs.writeFileSync(file, content);
  } catch (cause) {
    throw new FileError(file, cause);
  }
}
