// A small model can stand for a huge IF: roles, assignments and deletions can each double what came before.
import { finding } from '@avispa/hlpsl';
import type { IfTerm } from '@avispa/if';
import type { Diagnostic, Span } from '@avispa/source';
import { measure } from './terms';

export const LIMITS = { instances: 20_000, rulesPerTransition: 1000, symbols: 1_000_000, depth: 1000 } as const;

/** Ends a translation at once, since going on would exhaust time or memory. */
export class LimitExceeded extends Error {
  readonly diagnostic: Diagnostic;

  constructor(span: Span, message: string) {
    super(message);
    this.diagnostic = finding('model-too-large', span, message);
  }
}

export function checkSize(terms: readonly IfTerm[], span: Span): void {
  const { size, depth } = measure(terms);
  if (size > LIMITS.symbols) throw new LimitExceeded(span, `Written out, these values have more than ${LIMITS.symbols} symbols.`);
  if (depth > LIMITS.depth) throw new LimitExceeded(span, `Written out, these values are nested more than ${LIMITS.depth} levels deep.`);
}
