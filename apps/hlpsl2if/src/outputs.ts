// Which texts a run writes, and where.
import path from 'node:path';
import { printIf, withEndMark, type IfFile } from '@avispa/if';
import type { Translation } from '@avispa/translate';
import type { Options, Section } from './options';

export interface Output {
  /** Absent for standard output. */
  readonly file?: string;
  readonly text: string;
}

function print(file: IfFile, sections: ReadonlySet<Section>): string {
  const chosen = Object.fromEntries([...sections].map((section) => [section, file[section]]));
  return withEndMark(printIf({ title: file.title, approximations: file.approximations, ...chosen }));
}

export function outputsOf(translation: Translation, { file, sections, split, toStandardOutput, outputFolder }: Options): Output[] {
  const parts = split ? translation.split() : [{ suffix: '', file: translation.file }];
  // With no goal to split by, AVISPA prints the IF.
  if (file === undefined || toStandardOutput || parts.length === 0) return [{ text: print(translation.file, sections) }];
  const folder = outputFolder ?? path.dirname(file);
  // Joined by hand, because scripts expect the ./ that path.join would drop.
  const stem = `${folder}${folder.endsWith(path.sep) ? '' : path.sep}${path.basename(file).replace(/\.hlpsl$/, '')}`;
  return parts.map((part) => ({
    file: `${stem}${split ? '-' : ''}${part.suffix}.if`,
    // Printed when it is written, so that one text at a time is in memory.
    get text() {
      return print(part.file, sections);
    },
  }));
}
