// What matching asks of the intruder. The built-in laws have a solver of their own, and a theory file brings another.
import { alwaysDerives, type Constraints, demanding, type Inequality, instantiate, mostGeneralSolutions, type Solution, type SolverContext, withInequalities } from '@avispa/intruder';
import type { Substitution, Term, Theory } from '@avispa/terms';

export interface DeductionRequest {
  /** To be derived now. */
  readonly messages: readonly Term[];
  readonly substitution: Substitution;
  /** With the substitution applied. */
  readonly inequalities: readonly Inequality[];
}

export interface Deducer {
  /** Solved forms that cover every way to meet the request. They may leave derivations to be settled later. */
  solve(start: Solution, request: DeductionRequest, context: SolverContext): Solution[];
  alwaysDerives(constraints: Constraints, term: Term, time?: number): boolean;
  /** Equal terms become the same object. */
  normal<Shape extends Term>(term: Shape): Shape;
}

export const BUILT_IN_DEDUCER: Deducer = {
  solve(start, { messages, substitution, inequalities: added }, context) {
    const unsolved = instantiate(demanding(start.constraints, messages, start.substitution), substitution, context.theory);
    const inequalities = unsolved && withInequalities(unsolved.constraints.inequalities, added, context.theory);
    return unsolved && inequalities ? mostGeneralSolutions({ ...unsolved, constraints: { ...unsolved.constraints, inequalities } }, context) : [];
  },
  alwaysDerives,
  normal: (term) => term,
};

export const deducerOf = ({ intruder }: Theory & { readonly intruder?: Deducer }): Deducer => intruder ?? BUILT_IN_DEDUCER;
