// Asks the solver whether some run of the graph's actions reaches one of the targets.
import type { Theory } from '@avispa/terms';
import { OrderFree } from './encoding/order-free';
import { type Scheme, Unrolling } from './encoding/unrolling';
import type { Action } from './grounding/graph';
import type { PlanningGraph } from './grounding/planning-graph';
import { disclosureIn } from './planning/ignorance';
import { levelOf, type Levels, levelsOf } from './planning/levels';
import type { Plan, PlanningProblem } from './planning/problem';
import { pruned } from './planning/pruning';
import { sliceFor } from './planning/slice';
import { uncompressed, withAxioms } from './planning/variants';
import { type Formula, holdsIn } from './sat/formula';
import type { SatSolver, Session } from './sat/solver';

export interface PlannerSettings extends Scheme {
  readonly theory: Theory;
  readonly solver: SatSolver;
  /** The most steps that are unrolled; may be infinite. */
  readonly max: number;
  readonly stepCompression: boolean;
  readonly optimisedIntruder: boolean;
  /** For tests: without the order-free formula, only the unrolling to the horizon shows that there is no plan. */
  readonly orderFree?: boolean;
}

export type Answer =
  | { readonly kind: 'reached'; readonly run: readonly Action[]; readonly target: Action }
  | { readonly kind: 'unreachable' }
  /** No run within `max` steps. `doubtful` if so few steps cannot even take every transition once, or a longer run is known. */
  | { readonly kind: 'deeper'; readonly doubtful: boolean };

/** One question to the solver about an unrolling. */
export interface Question {
  readonly formula: Formula;
  readonly goal: number;
  readonly depth: number;
  /** The last layer of the planning graph that has anything new, if the formula goes so far and the graph is whole. */
  readonly levelsOffAt?: number;
}

/** How far an unrolling goes, besides `max` and the horizon. */
interface Extent {
  readonly depth?: (levels: Levels) => number;
  /** No step is added to a formula with more clauses. */
  readonly clauses?: number;
  /** For a question that the statistics describe: whether the graph has levelled off. */
  readonly reportedGraph?: 'partial' | 'whole';
}

const CIRCLES_TO_BREAK = 500;

/** Once the order-free formula has no model, the unrolling only confirms that, and is not worth a hard proof. */
const CONFIRMATION: Extent = { depth: ({ last }) => last, clauses: 10_000, reportedGraph: 'whole' };

export class Planner {
  /** The number of clauses in all formulas so far. */
  work = 0;
  lastQuestion?: Question;

  constructor(private readonly settings: PlannerSettings, private readonly checkpoint: () => void) {}

  /** A planner for questions whose formulas the user does not get to see. */
  aside(): Planner {
    return new Planner({ ...this.settings, stepCompression: true, optimisedIntruder: true }, this.checkpoint);
  }

  /** A quick look at a graph that is still growing. Only a run that is found says anything. */
  glance(targets: readonly Action[], graph: PlanningGraph): Answer | undefined {
    const problem = sliceFor(targets, graph, this.checkpoint);
    return this.mayReach(problem) ? this.unroll(this.shaped(problem), { depth: ({ last }) => 2 * last, reportedGraph: 'partial' }) : undefined;
  }

  /** `isReported`: whether the question is the user's own, which is put as the options say, and is unrolled in any case. */
  decide(targets: readonly Action[], graph: PlanningGraph, isReported: boolean): Answer {
    const problem = sliceFor(targets, graph, this.checkpoint);
    const mayReach = this.mayReach(problem);
    const asked = this.shaped(problem);
    const found = isReported ? this.unroll(asked, mayReach ? { reportedGraph: 'whole' } : CONFIRMATION) : undefined;
    const { max, stepCompression, optimisedIntruder } = this.settings;
    if (found) return found;
    if (!mayReach || (isReported && asked.horizon <= max)) return { kind: 'unreachable' };
    // The fewest steps cover the most runs, so that the options do not change what the bound means.
    const compact = withAxioms(problem);
    const longer = isReported && stepCompression && optimisedIntruder ? undefined : this.unroll(compact, {});
    if (longer) return isReported ? { kind: 'deeper', doubtful: true } : longer;
    return compact.horizon <= max ? { kind: 'unreachable' } : { kind: 'deeper', doubtful: isReported && graph.growth.bound === 1 && levelsOf(compact).last > max };
  }

  private shaped(problem: PlanningProblem): PlanningProblem {
    const stepped = this.settings.stepCompression ? problem : uncompressed(problem);
    return this.settings.optimisedIntruder ? withAxioms(stepped) : stepped;
  }

  private withSession<Result>(formula: Formula, work: (solve: Session['solve']) => Result): Result {
    const session = this.settings.solver.open(formula, this.checkpoint);
    try {
      return work((assumption) => {
        this.checkpoint();
        const model = session.solve(assumption);
        if (model && !(formula.isSatisfiedBy(model) && holdsIn(model, assumption))) throw new Error(`the model from ${this.settings.solver.name} does not satisfy the formula`);
        return model;
      });
    } finally {
      this.work += formula.clauses;
      session.close();
    }
  }

  private mayReach(problem: PlanningProblem): boolean {
    if (this.settings.orderFree === false) return true;
    const encoding = new OrderFree(problem);
    return this.withSession(encoding.formula, (solve) => {
      for (let round = 0; round < CIRCLES_TO_BREAK; round++) {
        const model = solve(encoding.goal);
        if (model === undefined || !encoding.refine(model)) return model !== undefined;
      }
      return true;
    });
  }

  /** Tries one depth after another, from the first at which the planning graph has a goal. */
  private unroll(problem: PlanningProblem, { depth: enough, clauses = Infinity, reportedGraph }: Extent): Answer | undefined {
    const levels = levelsOf(problem);
    const last = Math.min(enough?.(levels) ?? Infinity, problem.horizon, this.settings.max);
    const first = problem.goals.reduce((earliest, goal) => Math.min(earliest, levelOf(goal, levels)), last);
    const unrolling = new Unrolling(problem, levels, this.settings, this.checkpoint);
    const plan = this.withSession(unrolling.formula, (solve): Plan | undefined => {
      for (let depth = first; depth <= last && (depth === first || unrolling.formula.clauses <= clauses); depth++) {
        while (unrolling.depth < depth) unrolling.addStep();
        const goal = unrolling.addGoal();
        const levelsOffAt = reportedGraph === 'whole' && levels.last <= depth ? levels.last : undefined;
        if (reportedGraph) this.lastQuestion = { formula: unrolling.formula, goal, depth, levelsOffAt };
        for (let model = solve(goal); model; model = solve(goal)) {
          if (unrolling.refine(model)) continue;
          const candidate = pruned(unrolling.planIn(model), problem, this.checkpoint);
          const disclosure = disclosureIn(candidate, problem.known, this.settings.theory);
          if (disclosure === undefined) return candidate;
          unrolling.forbid(disclosure);
        }
      }
      return undefined;
    });
    return plan && { kind: 'reached', run: plan.operators.flatMap(({ origin }) => (origin?.site.kind === 'rule' ? [origin] : [])), target: plan.goal.origin as Action };
  }
}
