import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from './decoding';
import { explainForeignFormat } from './foreign-formats';
import { INPUT_LIMITS, MAX_FILE_BYTES } from './limits';
import { sourceText, type SourceText } from './source-text';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'No such file or directory',
  EISDIR: 'Is a directory',
  ENOTDIR: 'Not a directory',
  EACCES: 'Permission denied',
  EPERM: 'Operation not permitted',
  EROFS: 'Read-only file system',
  ENOSPC: 'No space left on device',
  ENAMETOOLONG: 'File name too long',
  ELOOP: 'Too many levels of symbolic links',
};

/** A file could not be read or written. The message is `FILE: Reason`, ready for the user. */
export class FileError extends Error {
  /** The system's code, such as ENOENT or EISDIR. */
  readonly code: string;

  constructor(file: string, cause: unknown) {
    const { code = 'UNKNOWN', message } = cause as NodeJS.ErrnoException;
    super(`${file}: ${REASONS[code] ?? message}`);
    this.code = code;
  }
}

const CHUNK_BYTES = 2 ** 16;

function checkedBytes(chunks: readonly Buffer[]): Buffer {
  const bytes = Buffer.concat(chunks);
  const foreign = explainForeignFormat(bytes);
  if (foreign !== undefined) throw new Error(foreign);
  if (bytes.length > MAX_FILE_BYTES) throw new Error(`The file is too large: the limit is ${INPUT_LIMITS.megabytes} MB.`);
  return bytes;
}

/** Stops just past the limit, since a pipe or a device has no size to ask for. */
function readChunks(descriptor: number): Buffer[] {
  const chunks: Buffer[] = [];
  const scratch = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= MAX_FILE_BYTES;) {
    const length = fs.readSync(descriptor, scratch);
    if (length === 0) break;
    chunks.push(Buffer.from(scratch.subarray(0, length)));
    total += length;
  }
  return chunks;
}

/** @throws FileError, also for a file that is too large or in a format other than plain text */
export function readFileBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    return checkedBytes(readChunks(descriptor));
  } catch (cause) {
    throw new FileError(file, cause);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Reads a stream, because a synchronous read fails on a pipe that is not ready. @throws FileError */
export async function readStandardInputBytes(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((total += chunk.length) > MAX_FILE_BYTES) break;
    }
    return checkedBytes(chunks);
  } catch (cause) {
    throw new FileError('standard input', cause);
  }
}

/** @throws FileError */
export const readSourceFile = (file: string): SourceText => sourceText(file, decodeText(readFileBytes(file)));

/** @throws FileError */
export const readStandardInput = async (): Promise<SourceText> => sourceText('', decodeText(await readStandardInputBytes()));

/** The file holds either what it held before or all of `content`, whatever happens meanwhile. @throws FileError */
export function writeFileAtomically(file: string, content: string): void {
  let draft: string | undefined;
  try {
    // A symbolic link keeps pointing at its target.
    const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
    // Containers that share a folder can have the same process number.
    draft = path.join(path.dirname(target), `.avispa-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, target);
  } catch (cause) {
    if (draft !== undefined && fs.existsSync(draft)) fs.unlinkSync(draft);
    throw new FileError(file, cause);
  }
}
