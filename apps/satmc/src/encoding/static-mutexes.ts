// Two operators cannot share a step if one deletes a fluent that the other needs or adds.
import { byFluent, type PlanningProblem } from '../planning/problem';
import type { Formula } from '../sat/formula';

/** The positions of the operators that touch one fluent. No two of the first list go together, nor any two of different lists. */
export interface Conflict {
  readonly consumers: readonly number[];
  readonly deleters: readonly number[];
  readonly users: readonly number[];
}

export function conflictsOf({ initial, operators }: PlanningProblem): Conflict[] {
  const deleting = byFluent(initial.length, operators, ({ deletes }) => deletes);
  const using = byFluent(initial.length, operators, ({ needs, adds }) => [...new Set([...needs, ...adds])]);
  return [...deleting.keys()].filter((fluent) => deleting[fluent].length > 0 && using[fluent].length > 0).map((fluent) => {
    const [deleters, users] = [new Set(deleting[fluent]), new Set(using[fluent])];
    return {
      consumers: deleting[fluent].filter((position) => users.has(position)),
      deleters: deleting[fluent].filter((position) => !users.has(position)),
      users: using[fluent].filter((position) => !deleters.has(position)),
    };
  });
}

export function isViolated({ consumers, deleters, users }: Conflict, fires: (position: number) => boolean): boolean {
  return consumers.filter(fires).length + Number(deleters.some(fires)) + Number(users.some(fires)) > 1;
}

/** `step` has a literal for each operator. */
export function exclude({ consumers, deleters, users }: Conflict, step: readonly number[], formula: Formula): void {
  const literals = (positions: readonly number[]): number[] => positions.map((position) => step[position]);
  formula.atMostOne([...literals(consumers), formula.impliedByEach(literals(deleters)), formula.impliedByEach(literals(users))]);
}
