// A small model can stand for a huge IF: roles, assignments and deletions can each double what came before.
import { finding } from '@avispa/hlpsl';
import type { IfTerm } from '@avispa/if';
import type { Diagnostic, Span } from '@avispa/source';
import { measure } from './terms';

/** `characters` and `depth` leave room for the rest of an IF file within what a back-end reads. */
export const LIMITS = { instances: 20_000, rulesPerTransition: 1000, characters: 4_000_000, depth: 1000 } as const;

/** Ends a translation at once, since going on would exhaust time or memory. */
export class LimitExceeded extends Error {
  readonly diagnostic: Diagnostic;

  constructor(span: Span, message: string) {
    super(message);
    this.diagnostic = finding('model-too-large', span, message);
  }
}

/** Gives their length when written out. */
export function checkSize(terms: readonly IfTerm[], span: Span): number {
  const { size, depth } = measure(terms);
  if (size > LIMITS.characters) throw new LimitExceeded(span, `Written out, these values have more than ${LIMITS.characters} characters.`);
  if (depth > LIMITS.depth) throw new LimitExceeded(span, `Written out, these values are nested more than ${LIMITS.depth} levels deep.`);
  return size;
}

/** Adds up all that one translation writes out, since many parts of a modest size are as costly as one huge part. */
export class Budget {
  private spent = 0;

  spend(terms: readonly IfTerm[], span: Span): void {
    this.spent += checkSize(terms, span);
    if (this.spent <= LIMITS.characters) return;
    throw new LimitExceeded(span, `Written out, the role instances and rules of the model have more than ${LIMITS.characters} characters.`);
  }
}
