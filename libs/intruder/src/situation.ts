import type { Heads, Term } from '@avispa/terms';
import type { Assumption, Knowledge } from './knowledge';
import type { Sources } from './sources';

/** What the intruder has at the time of one demand. */
export interface Situation {
  readonly knowledge: Knowledge;
  readonly sources: Sources;
  readonly assumed: Assumption;
  readonly heads: Heads;
  /** Applies what has been bound since solving began. */
  current(term: Term): Term;
}
