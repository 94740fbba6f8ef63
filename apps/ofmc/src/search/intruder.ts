// What the search asks of the intruder. The built-in laws have a solver of their own, and a theory file brings another.
import {
  alwaysDerives, type Constraints, demanding, type Inequality, instantiate, mostGeneralSolutions, settle, type Solution, type SolutionVisitor,
  type SolverContext, withInequalities,
} from '@avispa/intruder';
import type { Substitution, Term, Theory, Variable } from '@avispa/terms';
import { tellsNothing } from './reductions/idle-steps';
import { isStale } from './reductions/interleavings';
import type { DatedTerms } from './state';

export interface Request {
  /** To be derived now. */
  readonly messages: readonly Term[];
  readonly substitution: Substitution;
  /** With the substitution applied. */
  readonly inequalities: readonly Inequality[];
}

export interface Intruder {
  /** Reasons, as sentences, why an answer given so far may lack a case. */
  readonly gaps: Iterable<string>;
  /** Solved forms that cover every way to meet the request. They may leave derivations for `settle`. */
  solve(start: Solution, request: Request, context: SolverContext): Solution[];
  /** Visits instances in which only variables are left to choose, until the visitor returns true. */
  settle(solution: Solution, context: SolverContext, visit: SolutionVisitor): boolean;
  /** False only if there is no such instance that is accepted. */
  mayHold(solution: Solution, context: SolverContext, accepts: SolutionVisitor): boolean;
  alwaysDerives(constraints: Constraints, term: Term): boolean;
  tellsNothing(sent: readonly Term[], before: Constraints): boolean;
  isStale(novelty: DatedTerms, constraints: Constraints, matters: (variable: Variable) => boolean): boolean;
  /** Equal terms become the same object. */
  normal<Shape extends Term>(term: Shape): Shape;
  /** Whether the atoms under this operator count as parts of the term, whatever its variables become. */
  keepsArguments(symbol: string): boolean;
}

export interface TheoryWithIntruder extends Theory {
  readonly intruder?: Intruder;
}

const BUILT_IN: Intruder = {
  gaps: [],
  solve(start, { messages, substitution, inequalities: added }, context) {
    const unsolved = instantiate(demanding(start.constraints, messages, start.substitution), substitution, context.theory);
    const inequalities = unsolved && withInequalities(unsolved.constraints.inequalities, added, context.theory);
    return unsolved && inequalities ? mostGeneralSolutions({ ...unsolved, constraints: { ...unsolved.constraints, inequalities } }, context) : [];
  },
  settle,
  mayHold: settle,
  alwaysDerives,
  tellsNothing,
  isStale,
  normal: (term) => term,
  keepsArguments: () => true,
};

export const intruderOf = ({ intruder }: TheoryWithIntruder): Intruder => intruder ?? BUILT_IN;
