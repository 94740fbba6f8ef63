// The files that a call reads, which none of its outputs may replace.
//
// Files are compared by what they are, not by their names, so a link or another spelling of a path changes nothing. A child
// process inherits the list, as it may be fed through a pipe and never learn where its input came from.
import fs from 'node:fs';
import path from 'node:path';

const INPUTS_VARIABLE = 'AVISPA_INPUTS';

/** A path, or a descriptor that is open. */
type Input = string | number;

const inputs = new Set<Input>();

/** To be called before anything is written, for a file that is only read later, or by another program. */
export function noteInput(input: Input): void {
  inputs.add(input);
}

/** Absent unless it is a plain file on a file system that numbers them. */
function inodeOf(input: Input): string | undefined {
  try {
    const stat = typeof input === 'number' ? fs.fstatSync(input, { bigint: true }) : fs.statSync(input, { bigint: true });
    return stat.isFile() && stat.ino !== 0n ? `${stat.dev}:${stat.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function inherited(): string[] {
  return process.env[INPUTS_VARIABLE]?.split('\n') ?? [];
}

const marksOf = (input: Input): string[] => [inodeOf(input) ?? [], typeof input === 'string' ? path.resolve(input) : []].flat();

export function isSameFile(one: string, other: string): boolean {
  const marks = marksOf(one);
  return marksOf(other).some((mark) => marks.includes(mark));
}

const allMarks = (): string[] => [...inherited(), ...[...inputs].flatMap(marksOf)];

export function isInput(file: string): boolean {
  const marks = marksOf(file);
  return allMarks().some((mark) => marks.includes(mark));
}

/** To be added to the environment of a child that may write files. */
export const inputsForChild = (): Record<string, string> => ({ [INPUTS_VARIABLE]: allMarks().join('\n') });
