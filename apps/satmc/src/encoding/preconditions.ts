import type { Precondition } from '../planning/problem';
import type { Formula } from '../sat/formula';

/** A new variable that implies the precondition, given a literal for each fluent. */
export function guardedVariable({ needs, ways }: Precondition, fluents: readonly number[], formula: Formula): number {
  const variable = formula.newVariable();
  for (const fluent of needs) formula.add([-variable, fluents[fluent]]);
  if (ways.length > 0) formula.add([-variable, ...ways.map((way) => formula.implyingAll(way.map((fluent) => fluents[fluent])))]);
  return variable;
}
