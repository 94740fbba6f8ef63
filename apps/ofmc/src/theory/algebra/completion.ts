// Mutation applies one equation at the top of a term. Where two in a row lead further than any single one,
// their composition is added, which changes nothing about which terms are equal.
import { type Application, type Equation, substitute } from '@avispa/terms';
import { Calculus, zipped } from './calculus';
import { inBothDirections } from './equivalence';
import { tuple } from './term-parts';

const MAX_ADDED = 12;

const INCOMPLETE = 'The Topdec rules could not be completed to a list of all arrangements, so unification may miss a case.';

function takesOneStep(left: Application, right: Application, { equations, rewriting }: Calculus): boolean {
  const isAlike = left.symbol === right.symbol && rewriting.representative(tuple(left.args)) === rewriting.representative(tuple(right.args));
  const outline = (from: Application, to: Application): Application => tuple([tuple(from.args), tuple(to.args)]);
  return isAlike || (inBothDirections(equations) as [Application, Application][]).some(([from, to]) =>
    from.symbol === left.symbol && to.symbol === right.symbol && rewriting.match(outline(from, to), outline(left, right)).length > 0);
}

/** Nothing if there is none; 'unknown' if that could not be settled. */
function missingStep(calculus: Calculus): Equation | 'unknown' | undefined {
  for (const [start, middle] of inBothDirections(calculus.equations).map((sides) => calculus.renamed(sides) as [Application, Application])) {
    for (const [from, end] of calculus.mutation.stepsFrom(middle.symbol)) {
      const unifiers = calculus.mutation.unify(zipped(from, middle));
      if (unifiers.isCut) return 'unknown';
      for (const unifier of unifiers.items) {
        const [left, right] = [start, end].map((side) => substitute(side, unifier) as Application);
        if (!takesOneStep(left, right, calculus)) return [left, right];
      }
    }
  }
  return undefined;
}

/** Without those that are instances of others. */
function distinct(equations: readonly Equation[]): Equation[] {
  const { mutation } = new Calculus([], [], false, new Set());
  const kept: Equation[] = [];
  for (const sides of equations) if (!inBothDirections(kept).some((other) => mutation.covers(tuple(other), tuple(sides)))) kept.push(sides);
  return kept;
}

export function completed(given: readonly Equation[], gaps: Set<string>): readonly Equation[] {
  const start = distinct(given);
  for (const equations = [...start]; equations.length <= start.length + MAX_ADDED; ) {
    const missing = missingStep(new Calculus([], equations, false, gaps));
    if (missing === undefined) return equations;
    if (missing === 'unknown' || gaps.size > 0) break;
    equations.push(missing);
  }
  gaps.add(INCOMPLETE);
  return start;
}
