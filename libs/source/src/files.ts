import fs from 'node:fs';
import path from 'node:path';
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

/** UTF-16 if a byte order mark says so, else UTF-8 if the bytes are that, else Latin-1. The mark is dropped. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.length % 2 === 0) {
    if (buffer[0] === 0xff && buffer[1] === 0xfe) return buffer.toString('utf16le', 2);
    if (buffer[0] === 0xfe && buffer[1] === 0xff) return Buffer.from(buffer).swap16().toString('utf16le', 2);
  }
  const body = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf ? buffer.subarray(3) : buffer;
  const asUtf8 = body.toString('utf8');
  return !asUtf8.includes('\ufffd') || Buffer.from(asUtf8).equals(body) ? asUtf8 : body.toString('latin1');
}

/** @throws FileError */
export function readSourceFile(file: string): SourceText {
  try {
    return sourceText(file, decodeText(fs.readFileSync(file)));
  } catch (cause) {
    throw new FileError(file, cause);
  }
}

/** Reads a stream, because a synchronous read fails on a pipe that is not ready. @throws FileError */
export async function readStandardInput(): Promise<SourceText> {
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
    return sourceText('', decodeText(Buffer.concat(chunks)));
  } catch (cause) {
    throw new FileError('standard input', cause);
  }
}

/** The file holds either what it held before or all of `content`, whatever happens meanwhile. @throws FileError */
export function writeFileAtomically(file: string, content: string): void {
  let draft: string | undefined;
  try {
    // A symbolic link keeps pointing at its target.
    const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
    draft = path.join(path.dirname(target), `.avispa-${process.pid}.tmp`);
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, target);
  } catch (cause) {
    if (draft !== undefined && fs.existsSync(draft)) fs.unlinkSync(draft);
    throw new FileError(file, cause);
  }
}
