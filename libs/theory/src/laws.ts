import { type AnalysisRule, application, type Equation, type Laws, MESSAGE, type Term, userSymbol, variable } from '@avispa/terms';
import type { TheoryDefinition } from './read-theory';
import { isVariable, type TheoryTerm } from './syntax';

const [FIRST, SECOND] = [variable('First', MESSAGE), variable('Second', MESSAGE)];

/** Pairs can be split whether or not the file says so. */
const PROJECTIONS: readonly AnalysisRule[] = [FIRST, SECOND].map((learnt) => ({ pattern: application('pair', [FIRST, SECOND]), needed: [], learnt }));

/** The laws over the constants of one specification, which alone knows their types. */
export function lawsOf({ laws }: TheoryDefinition, constantNamed: (name: string) => Term): Laws {
  const convert = (term: TheoryTerm): Term => {
    if (term.args.length > 0) return application(userSymbol(term.name), term.args.map(convert));
    return isVariable(term) ? variable(term.name, MESSAGE) : constantNamed(term.name);
  };
  const convertSides = ([left, right]: readonly [TheoryTerm, TheoryTerm]): Equation => [convert(left), convert(right)];
  const analyses = laws.analyses.map(({ pattern, guard, needed, learnt }): AnalysisRule =>
    ({ pattern: convert(pattern), guard: guard && convertSides(guard), needed: needed.map(convert), learnt: convert(learnt) }));
  return {
    publicConstants: laws.publicConstants.map(convert),
    cancellations: laws.cancellations.map(convertSides),
    equations: laws.equations.map(convertSides).filter(([left, right]) => left !== right),
    analyses: [...PROJECTIONS, ...analyses],
  };
}
