// The files of `-out`.
import path from 'node:path';
import { asCommentLines, writeFileAtomically } from '@avispa/source';

/** Gives a function that writes an input's report and says where. Inputs of one name do not overwrite each other's. */
export function resultWriter(folder: string): (inputName: string, report: string) => string {
  const taken = new Set<string>();
  return (inputName, report) => {
    const stem = path.basename(inputName).replace(/\.(if|hlpsl)$/, '');
    let name = `${stem}.atk`;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}.atk`;
    taken.add(name);
    const file = `${folder}${folder.endsWith(path.sep) ? '' : path.sep}${name}`;
    writeFileAtomically(file, report);
    return asCommentLines(`ATK (cl-atse) output in ${file}`);
  };
}
