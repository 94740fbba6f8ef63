import { hasOnSpine, isFreeIn, type Term } from '@avispa/terms';
import type { Inequality } from './inequality';
import type { Assumption, Knowledge } from './knowledge';
import type { Sources } from './sources';

/** What the intruder has at the time of one demand. */
export interface Situation {
  readonly knowledge: Knowledge;
  readonly sources: Sources;
  readonly assumed: Assumption;
  readonly inequalities: readonly Inequality[];
}

/** Whether the term can take any value. */
export function isFlexible(term: Term, { knowledge }: Situation): boolean {
  return hasOnSpine(term, (variable) => isFreeIn(knowledge.theory, variable));
}
