// The layers of the planning graph: the first step at which each fluent can hold, if nothing were ever deleted.
import { isEnabled, type Operator, type PlanningProblem, type Precondition } from './problem';

export interface Levels {
  /** Infinite for a fluent that never holds. */
  readonly ofFluent: readonly number[];
  /** The layer from which on nothing is new. */
  readonly last: number;
}

export function levelOf({ needs, ways }: Precondition, { ofFluent }: Pick<Levels, 'ofFluent'>): number {
  const latest = (fluents: readonly number[]): number => fluents.reduce((level, fluent) => Math.max(level, ofFluent[fluent]), 0);
  return Math.max(latest(needs), ways.length === 0 ? 0 : ways.reduce((level, way) => Math.min(level, latest(way)), Infinity));
}

export function levelsOf({ initial, operators, axioms }: Pick<PlanningProblem, 'initial' | 'operators' | 'axioms'>): Levels {
  const ofFluent = initial.map((holds) => (holds ? 0 : Infinity));
  const apply = (operator: Operator, from: number, to: number): boolean => {
    if (!isEnabled(operator, (fluent) => ofFluent[fluent] <= from)) return false;
    for (const fluent of operator.adds) ofFluent[fluent] = Math.min(ofFluent[fluent], to);
    return true;
  };
  let [idleOperators, idleAxioms] = [operators, axioms];
  for (let level = 0; ; level++) {
    idleAxioms = idleAxioms.filter((axiom) => !apply(axiom, level, level));
    const { length } = idleOperators;
    idleOperators = idleOperators.filter((operator) => !apply(operator, level, level + 1));
    if (idleOperators.length === length) return { ofFluent, last: level };
  }
}
