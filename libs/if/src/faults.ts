import type { Diagnostic } from '@avispa/source';
import type { Located } from './syntax';

export interface Place extends Located {
  readonly name: string;
}

/** A fault that marks the name at the start of a node. */
export function faultAt({ offset = 0, name }: Place, code: string, message: string, hint?: string): Diagnostic {
  return { severity: 'error', code, span: { start: offset, end: offset + name.length }, message, hint };
}
