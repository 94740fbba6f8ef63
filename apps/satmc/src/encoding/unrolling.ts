// The formula whose models are the plans of some number of steps. A step fires any operators that do not interfere.
//
//   linear   Every fluent and operator has a variable at every step. Explanatory frame axioms say that a fluent only
//            changes through an operator.
//   gp-efa   The same axioms, but only for what the planning graph has in that layer.
//   gp-bca   Over the same layers, backward chaining axioms say that a fluent needs an operator that adds it, or its no-op.
import type { Disclosure } from '../planning/ignorance';
import { levelOf, type Levels } from '../planning/levels';
import { byFluent, type Plan, type PlanningProblem, type Precondition } from '../planning/problem';
import { FALSE, Formula, holdsIn, TRUE } from '../sat/formula';
import type { Model } from '../sat/solver';
import { DynamicMutexes } from './dynamic-mutexes';
import { guardedVariable } from './preconditions';
import { type Conflict, conflictsOf, exclude, isViolated } from './static-mutexes';

export const ENCODINGS = ['linear', 'gp-bca', 'gp-efa'] as const;
export const MUTEX_LEVELS = ['0', '1', '2'] as const;

export interface Scheme {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly mutex: (typeof MUTEX_LEVELS)[number];
}

/** The literals of one state. */
interface Layer {
  readonly fluents: readonly number[];
  readonly axioms: readonly number[];
}

export class Unrolling {
  readonly formula = new Formula();
  private readonly layers: Layer[] = [];
  /** The operators' literals between each layer and the next. */
  private readonly steps: number[][] = [];
  private goals: readonly number[] = [];
  private readonly adders: number[][];
  private readonly deleters: number[][];
  private readonly derivers: number[][];
  private readonly conflicts: readonly Conflict[];
  private readonly excluded: Set<Conflict>;
  private readonly dynamic?: DynamicMutexes;

  constructor(private readonly problem: PlanningProblem, private readonly levels: Levels, private readonly scheme: Scheme, private readonly checkpoint: () => void) {
    const { initial, operators, axioms } = problem;
    this.adders = byFluent(initial.length, operators, ({ adds }) => adds);
    this.deleters = byFluent(initial.length, operators, ({ deletes }) => deletes);
    this.derivers = byFluent(initial.length, axioms, ({ adds }) => adds);
    this.conflicts = conflictsOf(problem);
    this.excluded = new Set(scheme.mutex === '0' ? [] : this.conflicts);
    if (scheme.mutex === '2' && scheme.encoding === 'gp-bca') this.dynamic = new DynamicMutexes(problem, checkpoint);
    this.addLayer(initial.map((holds) => (holds ? TRUE : FALSE)), operators.map(() => FALSE));
  }

  get depth(): number {
    return this.steps.length;
  }

  addStep(): void {
    const { fluents } = this.layers[this.depth];
    const step = this.problem.operators.map((operator) => this.variableFor(operator, fluents));
    this.steps.push(step);
    for (const conflict of this.excluded) exclude(conflict, step, this.formula);
    const next = this.addLayer(fluents, step);
    for (const [one, other] of this.dynamic?.advance() ?? []) this.formula.add([-next[one], -next[other]]);
  }

  /** A literal that says that some goal holds after the last step. */
  addGoal(): number {
    this.goals = this.problem.goals.map((goal) => this.variableFor(goal, this.layers[this.depth].fluents));
    return this.formula.implyingSome(this.goals);
  }

  /** Excludes, at every step, each conflict that the model runs into. False if it runs into none. */
  refine(model: Model): boolean {
    const violated = this.conflicts.filter((conflict) => this.steps.some((step) => isViolated(conflict, (position) => holdsIn(model, step[position]))));
    for (const conflict of violated) {
      this.excluded.add(conflict);
      for (const step of this.steps) exclude(conflict, step, this.formula);
    }
    return violated.length > 0;
  }

  /** Keeps the asker from firing with or after the tellers, at the steps so far. */
  forbid({ asker, tellers }: Disclosure): void {
    const { operators, goals } = this.problem;
    const untold = (steps: readonly number[][]): number[] => tellers.map((teller) => -this.formula.impliedByEach(steps.map((step) => step[operators.indexOf(teller)])));
    const position = operators.findIndex((operator) => operator === asker);
    if (position < 0) this.formula.add([-this.goals[goals.indexOf(asker)], ...untold(this.steps)]);
    else this.steps.forEach((step, depth) => this.formula.add([-step[position], ...untold(this.steps.slice(0, depth + 1))]));
  }

  planIn(model: Model): Plan {
    const chosen = <T>(items: readonly T[], literals: readonly number[] | undefined): T[] => items.filter((_, position) => literals && holdsIn(model, literals[position]));
    const { operators, axioms, goals } = this.problem;
    return {
      operators: this.layers.flatMap((layer, depth) => [...chosen(axioms, layer.axioms), ...chosen(operators, this.steps[depth])]),
      goal: chosen(goals, this.goals)[0],
    };
  }

  private exists(level: number): boolean {
    return this.scheme.encoding === 'linear' || level <= this.depth;
  }

  private variableFor(precondition: Precondition, fluents: readonly number[]): number {
    return this.exists(levelOf(precondition, this.levels)) ? guardedVariable(precondition, fluents, this.formula) : FALSE;
  }

  private addLayer(before: readonly number[], step: readonly number[]): number[] {
    const { formula } = this;
    const fluents = this.levels.ofFluent.map((level) => (this.exists(level) ? formula.newVariable() : FALSE));
    const axioms = this.problem.axioms.map((axiom) => this.variableFor(axiom, fluents));
    this.layers.push({ fluents, axioms });
    for (const [fluent, literal] of fluents.entries()) {
      if (fluent % 100 === 0) this.checkpoint();
      const adding = [...this.adders[fluent].map((position) => step[position]), ...this.derivers[fluent].map((position) => axioms[position])];
      const deleting = this.deleters[fluent].map((position) => step[position]);
      if (this.scheme.encoding === 'gp-bca') this.chainBack(before[fluent], literal, adding, deleting);
      else this.explainChange(before[fluent], literal, adding, deleting);
    }
    return fluents;
  }

  private explainChange(before: number, after: number, adding: readonly number[], deleting: readonly number[]): void {
    for (const operator of adding) this.formula.add([-operator, after]);
    for (const operator of deleting) this.formula.add([-operator, -after]);
    this.formula.add([before, -after, ...adding]);
    this.formula.add([-before, after, ...deleting]);
  }

  private chainBack(before: number, after: number, adding: readonly number[], deleting: readonly number[]): void {
    const noOp = before === FALSE ? FALSE : this.formula.newVariable();
    this.formula.add([-noOp, before]);
    for (const operator of deleting) this.formula.add([-operator, -noOp]);
    this.formula.add([-after, noOp, ...adding]);
  }
}
