// Graphplan's mutexes between fluents: two exclude each other in a layer if all ways to get them there interfere, or
// need fluents that exclude each other in the layer before. They follow from the static ones, but spare the solver the proof.
import type { Operator, PlanningProblem } from '../planning/problem';

const interferes = (one: Operator, other: Operator): boolean => one.deletes.some((fluent) => other.needs.includes(fluent) || other.adds.includes(fluent));

export class DynamicMutexes {
  /** For each fluent that can hold in the present layer, those that can hold with it, itself included. */
  private companions = new Map<number, Set<number>>();
  /** What an axiom supplies is taken to go with everything. */
  private readonly derived: ReadonlySet<number>;

  constructor(private readonly problem: PlanningProblem, private readonly checkpoint: () => void) {
    this.derived = new Set(problem.axioms.flatMap(({ adds }) => adds));
    const holding = [...problem.initial.keys()].filter((fluent) => problem.initial[fluent]);
    for (const fluent of holding) this.companions.set(fluent, new Set(holding));
  }

  /** Moves on by one layer, and gives its pairs of fluents that exclude each other. */
  advance(): [number, number][] {
    const next = new Map([...this.companions].map(([fluent, others]) => [fluent, new Set(others)]));
    const join = (ones: readonly number[], others: readonly number[]): void => {
      for (const [from, to] of [[ones, others], [others, ones]]) {
        for (const fluent of from) next.set(fluent, to.reduce((set, other) => set.add(other), next.get(fluent) ?? new Set<number>()));
      }
    };
    const enabled = this.problem.operators.filter(({ needs }) => this.goTogether(needs, needs));
    for (const [position, operator] of enabled.entries()) {
      this.checkpoint();
      const { needs, adds, deletes } = operator;
      join(adds, [...adds, ...[...this.companions.keys()].filter((fluent) => !deletes.includes(fluent) && this.goTogether(needs, [fluent]))]);
      for (const other of enabled.slice(0, position)) {
        if (!interferes(operator, other) && !interferes(other, operator) && this.goTogether(needs, other.needs)) join(adds, other.adds);
      }
    }
    this.companions = next;
    const fluents = [...next.keys()].filter((fluent) => !this.derived.has(fluent));
    return fluents.flatMap((one) => fluents.filter((other) => other < one && !next.get(one)?.has(other)).map((other): [number, number] => [one, other]));
  }

  private goTogether(ones: readonly number[], others: readonly number[]): boolean {
    return ones.every((one) => this.derived.has(one) || others.every((other) => this.derived.has(other) || this.companions.get(one)?.has(other)));
  }
}
