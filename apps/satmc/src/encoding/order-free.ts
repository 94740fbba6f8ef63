// A formula about which operators fire at all, in whatever order. Each plan gives it a model, so if it has none, no
// number of steps is enough. That spares the unrolling up to the horizon.
import type { Action, Need } from '../grounding/graph';
import { levelsOf } from '../planning/levels';
import { byFluent, isEnabled, type PlanningProblem } from '../planning/problem';
import { FALSE, Formula, holdsIn, TRUE } from '../sat/formula';
import type { Model } from '../sat/solver';
import { guardedVariable } from './preconditions';

export class OrderFree {
  readonly formula = new Formula();
  readonly goal: number;
  /** Whether each fluent holds at some time, and whether each operator fires. */
  private readonly fluents: readonly number[];
  private readonly fired: readonly number[];
  private readonly goals: readonly number[];
  private readonly adders: number[][];

  constructor(private readonly problem: PlanningProblem) {
    const { formula } = this;
    const { initial, operators, goals } = problem;
    this.adders = byFluent(initial.length, operators, ({ adds }) => adds);
    this.fluents = initial.map((holds) => (holds ? TRUE : formula.newVariable()));
    this.fired = operators.map((operator) => guardedVariable(operator, this.fluents, formula));
    this.goals = goals.map((goal) => guardedVariable(goal, this.fluents, formula));
    this.goal = formula.implyingSome(this.goals);
    this.fluents.forEach((literal, fluent) => initial[fluent] || formula.add([-literal, ...this.firing(this.adders[fluent])]));
    this.addClaims();
    this.addLosses();
  }

  /** Rules out the model if it only reaches a goal by fluents that support each other in a circle. False if it does without. */
  refine(model: Model): boolean {
    const { initial, operators, goals } = this.problem;
    const { ofFluent } = levelsOf({ initial, axioms: [], operators: operators.filter((_, position) => holdsIn(model, this.fired[position])) });
    const isFounded = (fluent: number): boolean => ofFluent[fluent] < Infinity;
    const reached = goals.filter((_, position) => holdsIn(model, this.goals[position]));
    if (reached.some((goal) => isEnabled(goal, isFounded))) return false;
    const isTrue = (fluent: number): boolean => holdsIn(model, this.fluents[fluent]);
    const unfounded = (fluents: readonly number[]): number[] => fluents.filter((fluent) => !isFounded(fluent)).slice(0, 1);
    const blockers = ({ needs, ways }: (typeof goals)[number]): number[] =>
      (needs.every(isFounded) ? ways.filter((way) => way.every(isTrue)).flatMap(unfounded) : unfounded(needs));
    const sources = (fluent: number): number[] =>
      this.adders[fluent].filter((position) => holdsIn(model, this.fired[position])).flatMap((position) => blockers(operators[position]));
    this.requireOutsideSupport(innermostCircle(blockers(reached[0])[0], sources));
    return true;
  }

  private firing(positions: readonly number[]): number[] {
    return positions.map((position) => this.fired[position]);
  }

  /** At most one action has each claim, and an action follows those that the graph found it to need. */
  private addClaims(): void {
    const { operators, goals } = this.problem;
    const literals = new Map<Need, number>(operators.map(({ origin }, position) => [origin as Action, this.fired[position]]));
    const claimants = new Map<Need, number[]>();
    for (const [action, literal] of literals) {
      for (const claim of (action as Action).claims.slice(0, 1)) if (!claimants.get(claim)?.push(literal)) claimants.set(claim, [literal]);
    }
    const variables = [...this.fired, ...this.goals];
    [...operators, ...goals].forEach(({ origin }, position) => {
      for (const need of origin?.needs ?? []) if (need !== origin && literals.has(need)) this.formula.add([-variables[position], literals.get(need) as number]);
    });
    for (const rivals of claimants.values()) this.formula.atMostOne(rivals);
  }

  /** A fluent that comes about only once is consumed only once, and is of no use to a goal after that. */
  private addLosses(): void {
    const { initial, operators, goals } = this.problem;
    const deleters = byFluent(initial.length, operators, ({ deletes }) => deletes);
    const isSingle = (fluent: number): boolean => {
      const slots = new Set(this.adders[fluent].map((position) => operators[position].origin?.claims[0]));
      return slots.size + Number(initial[fluent]) <= 1;
    };
    const lost = deleters.map((deleting, fluent) => {
      if (deleting.length === 0 || !isSingle(fluent)) return FALSE;
      const consumers = deleting.filter((position) => operators[position].needs.includes(fluent));
      this.formula.atMostOne(this.firing(consumers));
      // What is deleted without being needed may not have been there yet.
      return this.formula.impliedByEach(this.firing(initial[fluent] ? deleting : consumers));
    });
    goals.forEach(({ needs }, position) => needs.forEach((fluent) => this.formula.add([-this.goals[position], -lost[fluent]])));
  }

  private requireOutsideSupport(circle: ReadonlySet<number>): void {
    const { formula, fluents } = this;
    const isOutside = (way: readonly number[]): boolean => !way.some((fluent) => circle.has(fluent));
    const supports = [...new Set([...circle].flatMap((fluent) => this.adders[fluent]))].flatMap((position) => {
      const { needs, ways } = this.problem.operators[position];
      const outside = ways.filter(isOutside).map((way) => formula.implyingAll(way.map((fluent) => fluents[fluent])));
      return isOutside(needs) ? [formula.implyingAll([this.fired[position], ways.length === 0 ? TRUE : formula.implyingSome(outside)])] : [];
    });
    const supported = formula.implyingSome(supports);
    for (const fluent of circle) formula.add([-fluents[fluent], supported]);
  }
}

/** A set of nodes that is closed under `sources`, and holds no smaller such set. */
function innermostCircle(start: number, sources: (node: number) => readonly number[]): Set<number> {
  const closureOf = (node: number): Set<number> => {
    const reached = new Set([node]);
    for (const member of reached) for (const source of sources(member)) reached.add(source);
    return reached;
  };
  const circle = closureOf(start);
  const inner = [...circle].findLast((node) => !closureOf(node).has(start));
  return inner === undefined ? circle : innermostCircle(inner, sources);
}
