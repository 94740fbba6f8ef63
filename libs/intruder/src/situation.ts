import { isFlexibleIn, type Term } from '@avispa/terms';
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

export function isFlexible(term: Term, { knowledge }: Situation): boolean {
  return isFlexibleIn(knowledge.theory, term);
}
