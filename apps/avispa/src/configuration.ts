// The options that a back-end gets from its configuration file. Without a file, its own defaults hold.
import fs from 'node:fs';
import path from 'node:path';
import { describeWarnings, packageFolder, statOf } from '@avispa/backend';
import { readSourceFile } from '@avispa/source';
import { asMeant, readSettings } from './config-file';
import type { Job } from './invocation';

/** `avispa` is at the root of an AVISPA package, and in dist/bin of a checkout or an npm installation. */
function ownRoot(): string {
  const home = path.dirname(fs.realpathSync(process.argv[1]));
  return home.endsWith(path.join(path.sep, 'dist', 'bin')) ? path.resolve(home, '../..') : home;
}

function findConfig(name: string): { readonly root: string; readonly file: string } | undefined {
  return [packageFolder() ?? [], ownRoot()].flat()
    .flatMap((root) => ['bin/backends', 'config'].map((folder) => ({ root, file: path.join(root, folder, name) })))
    .find(({ file }) => statOf(file) !== undefined);
}

/** Leaves out what the command line sets. @throws BadInput, FileError */
export function configuredArgs({ program: { config }, moduleArgs }: Job, warn?: (message: string) => void): string[] {
  const found = config && findConfig(config.file);
  if (config === undefined || found === undefined) return [];
  const given = moduleArgs.map((word) => word.split('=')[0]);
  const source = readSourceFile(found.file);
  const { meant, warning } = asMeant(source);
  if (warning !== undefined) warn?.(describeWarnings('configuration file', source, [warning]).messages);
  return [...readSettings(meant, config.settings)]
    .filter(([{ options }]) => !options.some((option) => given.includes(option)))
    .map(([{ options, value }, text]) => `${options[0]}=${value.kind === 'path' ? path.resolve(found.root, text) : text}`);
}
