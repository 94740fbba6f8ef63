const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'No such file or directory',
  EISDIR: 'Is a directory',
  ENOTDIR: 'Not a directory',
  EACCES: 'Permission denied',
  EPERM: 'Operation not permitted',
  EROFS: 'Read-only file system',
  ENOSPC: 'No space left on device',
  EDQUOT: 'Disk quota exceeded',
  EFBIG: 'File too large',
  ENAMETOOLONG: 'File name too long',
  ELOOP: 'Too many levels of symbolic links',
  EILSEQ: 'The name is not in the UTF-8 encoding, and so cannot be opened. Rename it',
};

/** Node reads a command line as UTF-8, and puts this character in the place of any other byte. */
export const isUndecodedName = (file: string): boolean => file.includes('\ufffd');

/** A file could not be read or written. The message is `FILE: Reason`, ready for the user. */
export class FileError extends Error {
  /** The system's code, such as ENOENT or EISDIR. */
  readonly code: string;

  constructor(file: string, cause: unknown) {
    const { code: given = 'UNKNOWN', message } = cause as NodeJS.ErrnoException;
    const code = given === 'ENOENT' && isUndecodedName(file) ? 'EILSEQ' : given;
    super(`${file}: ${REASONS[code] ?? message}`);
    this.code = code;
  }
}
