// Where files go.
import fs from 'node:fs';
import path from 'node:path';
import { checkFolder, packageFolder } from '@avispa/backend';
import { FileError } from '@avispa/source';
import type { Job } from './invocation';

type Placed = Pick<Job, 'file' | 'outputFolder'>;

const stemOf = (file: string): string => path.basename(file).replace(/\.hlpsl$/, '');

/** A folder that the user names must exist, so that a slip does not scatter files. @throws UsageError */
export function outputFolderOf({ file, outputFolder }: Placed): string {
  if (outputFolder !== undefined) {
    checkFolder('--output', outputFolder);
    return outputFolder;
  }
  const root = packageFolder();
  return root === undefined ? path.dirname(file) : path.join(root, 'testsuite', 'results');
}

export const ifFileOf = (job: Placed): string => path.join(outputFolderOf(job), `${stemOf(job.file)}.if`);

function isWritable(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** For a file that is the purpose of the call. If the package is read-only, that goes beside the input. @throws UsageError */
export function resultFolderOf(job: Placed): string {
  const folder = outputFolderOf(job);
  return job.outputFolder !== undefined || packageFolder() === undefined || isWritable(folder) ? folder : path.dirname(job.file);
}

export function logFileOf({ file }: Job): string | undefined {
  const root = packageFolder();
  return root === undefined ? undefined : path.join(root, 'logs', `${stemOf(file)}.log`);
}

/** Makes the package's own folders on first use. @throws FileError */
export function ensureFolder(folder: string): void {
  try {
    if (packageFolder() !== undefined) fs.mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw new FileError(folder, cause);
  }
}
