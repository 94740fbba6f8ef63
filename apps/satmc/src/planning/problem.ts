// A planning problem without variables. Fluents are numbers; that a fact is absent is a fluent of its own.
import type { Term } from '@avispa/terms';
import type { Action } from '../grounding/graph';

export interface Precondition {
  readonly needs: readonly number[];
  /** Unless there are none, all fluents of one of these lists must hold too. */
  readonly ways: readonly (readonly number[])[];
  /** The action of the planning graph that it stands for. Absent for the network's part of an uncompressed step. */
  readonly origin?: Action;
}

export interface Operator extends Precondition {
  readonly adds: readonly number[];
  readonly deletes: readonly number[];
}

export interface PlanningProblem {
  /** Whether each fluent holds at first. */
  readonly initial: readonly boolean[];
  /** The intruder's knowledge at first. */
  readonly known: readonly Term[];
  /** Whether each fluent says that the intruder holds a message. */
  readonly isMessage: readonly boolean[];
  readonly operators: readonly Operator[];
  /** Operators that take no step. Each depends only on those before it. */
  readonly axioms: readonly Operator[];
  readonly goals: readonly Precondition[];
  /** If there is a plan, there is one of so many steps. */
  readonly horizon: number;
}

export interface Plan {
  readonly operators: readonly Operator[];
  readonly goal: Precondition;
}

export function isEnabled({ needs, ways }: Precondition, holds: (fluent: number) => boolean): boolean {
  return needs.every(holds) && (ways.length === 0 || ways.some((way) => way.every(holds)));
}

/** For each fluent, the positions of the operators that list it. */
export function byFluent(fluents: number, operators: readonly Operator[], listed: (operator: Operator) => readonly number[]): number[][] {
  const positions = Array.from({ length: fluents }, (): number[] => []);
  operators.forEach((operator, position) => listed(operator).forEach((fluent) => positions[fluent].push(position)));
  return positions;
}
