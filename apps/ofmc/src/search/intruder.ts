// What the search asks of the intruder. Its reductions need more of him than matching does.
import { BUILT_IN_DEDUCER, type Deducer } from '@avispa/execution';
import { type Constraints, settle, type Solution, type SolutionVisitor, type SolverContext } from '@avispa/intruder';
import type { Term, Theory, Variable } from '@avispa/terms';
import { tellsNothing } from './reductions/idle-steps';
import { isStale } from './reductions/interleavings';
import type { DatedTerms } from './state';

export interface Intruder extends Deducer {
  /** Reasons, as sentences, why an answer given so far may lack a case. */
  readonly gaps: Iterable<string>;
  /** Visits instances in which only variables are left to choose, until the visitor returns true. */
  settle(solution: Solution, context: SolverContext, visit: SolutionVisitor): boolean;
  /** False only if there is no such instance that is accepted. */
  mayHold(solution: Solution, context: SolverContext, accepts: SolutionVisitor): boolean;
  tellsNothing(sent: readonly Term[], before: Constraints): boolean;
  isStale(novelty: DatedTerms, constraints: Constraints, matters: (variable: Variable) => boolean): boolean;
  /** Whether the atoms under this operator count as parts of the term, whatever its variables become. */
  keepsArguments(symbol: string): boolean;
}

export interface TheoryWithIntruder extends Theory {
  readonly intruder?: Intruder;
}

const BUILT_IN: Intruder = {
  ...BUILT_IN_DEDUCER,
  gaps: [],
  settle,
  mayHold: settle,
  tellsNothing,
  isStale,
  keepsArguments: () => true,
};

export const intruderOf = ({ intruder }: TheoryWithIntruder): Intruder => intruder ?? BUILT_IN;
