// Depth-first search through plans, backwards from what is wanted.
import { UNDECIDED_BASE } from '@avispa/intruder';
import { freshValuesIn, type Query } from '@avispa/rules';
import {
  type Equation, IDENTITY, isTuple, MESSAGE, MOST_DECISIONS, type OverlapBound, someUnifier, substitute, substituteAll, type Substitution, successorOf, type Term, unify, variablesOf,
} from '@avispa/terms';
import { type Subject, Unforgeable } from './analysis/unforgeable';
import { nextDecision } from './choices';
import { valuesOfOpenBases } from './choices/open-bases';
import { ordersIgnorance } from './ignorance';
import type { Model } from './model';
import { Order } from './order';
import { Plan } from './plan';
import { ordersFreshValues } from './run';
import type { Step } from './specification/step';
import { type Choice, type Decision, isDeduction, type Task } from './tasks';

export interface PlannerContext {
  /** Called for each plan that is looked at; may throw to stop. */
  visit(plan: Plan, isDeadEnd: boolean): void;
  reportGap(reason: string): void;
  readonly overlaps: OverlapBound;
}

/** One search. `accept` is given each finished plan, and ends the search by returning true. */
export interface Quest {
  accept(plan: Plan): boolean;
  /** Plans with more rule firings are left out; `wasCut` is then set. */
  maxLength: number;
  /** The number of plans that may still be looked at. */
  budget: number;
  wasCut: boolean;
  /** If given, it gets the plans of the first real choice, and the search goes no further. */
  defer?: (plan: Plan) => void;
}

export function quest(accept: Quest['accept'], limits: Partial<Pick<Quest, 'maxLength' | 'budget'>> = {}): Quest {
  return { accept, maxLength: Infinity, budget: Infinity, wasCut: false, ...limits };
}

interface Move {
  readonly task?: Task;
  readonly choice: Choice;
}

/** Changes of variable can go on without end in principle; derivations in protocols are far shorter than this. */
const MAX_NESTED_SUMS = 30;

export class Planner {
  readonly unforgeable?: Unforgeable;
  /** How often every choice for a term has failed. */
  private readonly failures = new Map<Term, number>();

  constructor(readonly model: Model, private readonly context: PlannerContext) {
    if (model.optimisations.unforgeable) this.unforgeable = new Unforgeable(model.initial, model.sources, (subject, budget) => this.isPossible(subject, quest(() => true, { budget })));
  }

  /** The plans of the runs that end in a state where the query holds. */
  plansFor(query: Query): Plan[] {
    const equations = query.conditions.flatMap((condition): Equation[] => (condition.kind === 'equal' ? [[condition.left, condition.right]] : []));
    return unify(equations, this.model.theory, undefined, this.context.overlaps).flatMap((unifier) => {
      const plan = this.emptyPlan();
      return plan.bind(unifier) && plan.require({ ...query, received: query.known, tests: query.facts }, plan.order.end) ? [plan] : [];
    });
  }

  /** Searches the ways to finish the plan, which stays as it is. */
  finish(plan: Plan, search: Quest): boolean {
    return this.explore(plan.detached(), search);
  }

  /** Whether some run fires the step or gives the intruder the term; undefined if the budget runs out. */
  isPossible(subject: Subject, search: Quest): boolean | undefined {
    const plan = this.emptyPlan();
    const found = 'path' in subject ? this.apply(plan, { choice: { step: subject } }, search) : this.obtain(plan, this.renamedApart(subject), this.ownedAtoms(subject), search);
    return found || (search.wasCut ? undefined : false);
  }

  private emptyPlan(): Plan {
    return new Plan(this.model, new Order(this.model.steps.length));
  }

  /** The term means something only in runs with the steps that bring these in. */
  private ownedAtoms(term: Term): Term[] {
    return [...freshValuesIn([term]), ...variablesOf([term])].filter((atom) => this.model.creatorsOf(atom).length > 0);
  }

  /** A variable that another search introduced must not be taken for the one of that name that this search may introduce. */
  private renamedApart(term: Term): Term {
    const introduced = [...variablesOf([term])].filter((variable) => this.model.creatorsOf(variable).length === 0);
    return substitute(term, new Map(introduced.map((variable) => [variable, variable.type === MESSAGE ? successorOf(variable, '?') : variable])));
  }

  private obtain(plan: Plan, term: Term, [atom, ...others]: readonly Term[], search: Quest): boolean {
    if (!atom) return plan.demand({ term: plan.current(term) }, plan.order.end) && this.explore(plan, search);
    return this.model.creatorsOf(atom).some((step) => plan.admits(step) && this.apply(plan, { choice: { step } }, search, (next) => this.obtain(next, term, others, search)));
  }

  /** Takes the plan over: it is changed in place for as long as there is nothing to choose. */
  private explore(plan: Plan, search: Quest): boolean {
    const scope = { plan, unforgeable: this.unforgeable, reportGap: this.context.reportGap };
    for (;;) {
      if (plan.length > search.maxLength || search.budget <= 0) {
        search.wasCut = true;
        return false;
      }
      const decision = nextDecision(scope, this.failures);
      this.visit(plan, search, decision?.choices.length === 0);
      if (!decision) return plan.tasks.length === 0 ? this.isRun(plan) && search.accept(plan) : this.concludeWithBases(plan, search);
      const { task, choices } = decision;
      if (choices.length !== 1) return this.branch(plan, decision, search);
      if (this.bringsDeadStep(plan, choices[0].step)) return false;
      const unifiers: Substitution[] = [];
      if (this.someUnifierFor(plan, choices[0], (unifier) => unifiers.push(unifier) > 1)) return this.branch(plan, decision, search);
      if (unifiers.length === 0 || !this.commit(plan, task, choices[0], unifiers[0])) return false;
    }
  }

  /** Puts the last steps in order. */
  private isRun(plan: Plan): boolean {
    return ordersFreshValues(plan, this.context.reportGap) && ordersIgnorance(plan);
  }

  /** Only raisings with open bases are left, and they can be met. */
  private concludeWithBases(plan: Plan, search: Quest): boolean {
    for (const values of valuesOfOpenBases(plan)) {
      const finished = plan.detached();
      if (finished.fix(values) && this.isRun(finished)) return search.accept(finished);
    }
    this.context.reportGap(UNDECIDED_BASE);
    return false;
  }

  private branch(plan: Plan, { task, choices }: Decision, search: Quest): boolean {
    if (choices.length > 1 && (task.kind === 'learn' || task.kind === 'supply') && this.unforgeable?.noteUse(task.term)) return false;
    const { defer } = search;
    const proceed = defer && ((next: Plan): boolean => {
      defer(next.detached());
      return false;
    });
    if (choices.some((choice) => search.budget > 0 && !this.bringsDeadStep(plan, choice.step) && this.apply(plan, { task, choice }, search, proceed))) return true;
    if (search.budget > 0 && !defer) this.failures.set(task.term, (this.failures.get(task.term) ?? 0) + 1);
    return false;
  }

  private bringsDeadStep(plan: Plan, step: Step | undefined): boolean {
    const { unforgeable } = this;
    return unforgeable !== undefined && step !== undefined && !plan.has(step) && (unforgeable.hasStep(step) || unforgeable.noteUse(step));
  }

  /** Calls `proceed` with each plan that the choice leads to, until it returns true or the budget is spent. */
  private apply(plan: Plan, { task, choice }: Move, search: Quest, proceed = (next: Plan): boolean => this.explore(next, search)): boolean {
    let found = false;
    this.someUnifierFor(plan, choice, (unifier) => {
      const { mark } = plan.order;
      const next = plan.fork();
      if (this.commit(next, task, choice, unifier)) found = proceed(next);
      else this.visit(next, search, true);
      if (!found) plan.order.undoTo(mark);
      return found || search.budget <= 0;
    });
    return found;
  }

  private visit(plan: Plan, search: Quest, isDeadEnd: boolean): void {
    this.context.visit(plan, isDeadEnd);
    if (--search.budget <= 0) search.wasCut = true;
  }

  private someUnifierFor(plan: Plan, { step, equation }: Choice, visit: (unifier: Substitution) => boolean): boolean {
    const required = step ? plan.missingFor(step).flatMap(({ equations }) => equations) : [];
    const equations = [...required.map(([left, right]): Equation => [plan.current(left), plan.current(right)]), ...(equation ? [equation] : [])];
    return equations.length === 0 ? visit(IDENTITY) : someUnifier(equations, this.model.theory, visit, { bound: this.context.overlaps });
  }

  private commit(plan: Plan, decided: Task | undefined, choice: Choice, unifier: Substitution): boolean {
    if (choice.gap) this.context.reportGap(choice.gap);
    if (choice.gap || (choice.commitments && !plan.commit(choice.commitments))) return false;
    const task = choice.instead ?? decided;
    const steps = choice.step ? plan.missingFor(choice.step) : [];
    if (task) plan.close(task);
    return plan.bind(unifier) && steps.every((step) => plan.include(step)) && this.extend(plan, task, choice);
  }

  private extend(plan: Plan, task: Task | undefined, { edges = [], demands = [], tasks = [], inequality, link }: Choice): boolean {
    if (!edges.every(([earlier, later]) => plan.order.require(earlier, later))) return false;
    if (inequality && !plan.distinguish(inequality)) return false;
    if (link) plan.addLink(link);
    for (const next of tasks) plan.addTask(next);
    if (!task || !isDeduction(task)) return true;
    if (task.above.length > MAX_NESTED_SUMS || plan.heads.decisions > MOST_DECISIONS) {
      this.context.reportGap('A derivation by the intruder grew too deep to follow.');
      return false;
    }
    const above = substituteAll(task.above, plan.substitution);
    const below = task.kind === 'learn' ? above : [...new Set([...above, plan.current(task.term)])];
    return demands.every(({ term: written, way, usedSums = [], isRemainder }) => {
      const term = plan.current(written);
      // A tuple is split at once, and its parts are no remainders.
      return plan.demand({ term, way, usedSums: substituteAll(usedSums, plan.substitution) }, task.node, isRemainder && !isTuple(term) ? above : below);
    });
  }
}
