import fs from 'node:fs';
import { decodeText } from './decoding';
import { FileError } from './file-error';
import { explainForeignFormat } from './foreign-formats';
import { noteInput } from './inputs';
import { INPUT_LIMITS, MAX_FILE_BYTES } from './limits';
import { sourceText, type SourceText } from './source-text';

export const STANDARD_INPUT_DESCRIPTOR = 0;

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
  noteInput(file);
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
  noteInput(STANDARD_INPUT_DESCRIPTOR);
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
