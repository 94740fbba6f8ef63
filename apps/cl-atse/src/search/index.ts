// CL-AtSe's method: each role instance becomes a tree of steps, and the search goes backwards from an attack state,
// adding the steps that it needs to a partial order. Steps that do not depend on each other are never put in order.
import type { SearchContext, SearchOutcome } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import { renamePattern } from '@avispa/rules';
import { Planner, type PlannerContext, quest } from './planner';
import type { Plan } from './plan';
import { modelOf, type SearchOptions, underTheory } from './prepare';
import { stepsIn, traceOf } from './run';

export { type Description, describeSpecification, type InstanceDescription, type StepDescription } from './describe';
export type { Optimisations } from './model';
export type { SearchOptions } from './prepare';

/** The goals take turns, with budgets that grow, so that a hard proof does not hold up an easy attack. */
const FIRST_BUDGET = 2000;
const BUDGET_GROWTH = 8;

interface Goal {
  readonly planner: Planner;
  readonly name: string;
  readonly pattern: ReturnType<typeof renamePattern>;
}

function findAttack(goals: readonly Goal[], shortest: boolean, confirm: SearchContext['confirm']): Trace | undefined {
  let best: Trace | undefined;
  let open = goals;
  for (let budget = FIRST_BUDGET; open.length > 0 && (shortest || !best); budget *= BUDGET_GROWTH) {
    open = open.filter(({ planner, name, pattern }) => {
      if (best && !shortest) return false;
      const search = quest((plan) => {
        const candidate = traceOf(plan, name, pattern.values);
        if (!confirm(candidate)) return false;
        [best, search.maxLength] = [candidate, plan.length - 1];
        return !shortest;
      }, { maxLength: best ? best.steps.length - 1 : Infinity, budget: open.length === 1 ? Infinity : budget });
      planner.reach(pattern.query, search);
      return search.budget <= 0;
    });
  }
  return best;
}

/** Simplification drops and merges steps, so this works on the specification without it. */
function noteFiredRules(planner: Planner, fired: Set<string>): void {
  const note = (plan: Plan): boolean => {
    for (const { rule } of stepsIn(plan).flatMap(({ firings }) => firings)) fired.add(rule);
    return true;
  };
  let open = planner.model.steps;
  for (let budget = FIRST_BUDGET; open.length > 0; budget *= BUDGET_GROWTH) {
    open = open.filter((step) => !fired.has(step.firings[0].rule) && planner.isPossible(step, budget, note) === undefined);
  }
}

export function search(original: Problem, options: SearchOptions, { progress, checkpoint, confirm, wantsFiredRules }: SearchContext): SearchOutcome {
  const problem = underTheory(original, options.theory);
  const gaps = new Set<string>();
  const context: PlannerContext = {
    overlaps: { limit: options.overlaps ?? 0, reached: false },
    reportGap: (reason) => gaps.add(reason),
    visit: (plan, isDeadEnd) => {
      checkpoint();
      progress.states++;
      progress.reachable = (progress.reachable ?? 0) + (isDeadEnd ? 0 : 1);
      progress.depth = Math.max(progress.depth, plan.length);
    },
  };
  const plannersWith = (chosen: SearchOptions): Planner[] => problem.initialStates.map((initial) => new Planner(modelOf(problem, initial, chosen, { checkpoint, overlaps: context.overlaps }), context));
  const planners = plannersWith(options);
  const goals = planners.flatMap((planner) => problem.attackStates.map(({ name, pattern }) => ({ planner, name, pattern: renamePattern(pattern, '@0', options.theory) })));
  const trace = findAttack(goals, options.shortest, confirm);
  if (trace) return { kind: 'attack', trace };
  const cuts = [
    { applies: planners.some(({ model }) => model.specification.isCut), detail: 'BOUNDED_SEARCH_DEPTH', reason: `No transition was taken more than ${Math.max(1, options.loopBound)} times by one role instance; -nb sets this bound.` } as const,
    { applies: context.overlaps.reached, detail: 'BOUNDED_MESSAGE_DEPTH', reason: `Associative unification was cut after ${context.overlaps.limit} overlaps of two open fields; -overlaps sets this bound.` } as const,
  ].filter(({ applies }) => applies);
  if (wantsFiredRules && cuts.length === 0) for (const planner of plannersWith({ ...options, simplify: false })) noteFiredRules(planner, progress.firedRules);
  return { kind: 'exhausted', cutByDepth: false, cuts: cuts.map(({ detail, reason }) => ({ detail, reason })), gaps: [...gaps] };
}
