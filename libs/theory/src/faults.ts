import type { Diagnostic } from '@avispa/source';
import { mentions, type Named, type TheoryTerm, variablesIn } from './syntax';

export const fault = (place: Named, code: string, message: string, hint?: string): Diagnostic =>
  ({ severity: 'error', code, message, hint, span: { start: place.offset, end: place.offset + place.name.length } });

/** A fault for each variable of `used` that `binders` lack; `source` says in words where it should have been. */
export function unboundVariables(used: readonly TheoryTerm[], binders: readonly TheoryTerm[], source: string): Diagnostic[] {
  return variablesIn(used).filter((use) => !mentions(binders, use)).map((use) => fault(use, 'unbound-variable', `${use.name} does not occur in ${source}.`));
}
