// CL-AtSe's method: each role instance becomes a tree of steps, and the search goes backwards from an attack state,
// adding the steps that it needs to a partial order. Steps that do not depend on each other are never put in order.
import type { SearchContext, SearchOutcome } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { renamePattern } from '@avispa/rules';
import { findAttack, noteFiredRules } from './goals';
import { Planner, type PlannerContext } from './planner';
import { modelOf, type SearchOptions, underTheory } from './prepare';

export { type Description, describeSpecification, type InstanceDescription, type StepDescription } from './describe';
export type { Optimisations } from './model';
export type { SearchOptions } from './prepare';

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
  const goals = planners.flatMap((planner) => problem.attackStates.map(({ name, pattern }) => ({ planner, name, ...renamePattern(pattern, '@0', options.theory) })));
  const trace = findAttack(goals, options.shortest, confirm);
  if (trace) return { kind: 'attack', trace };
  const cuts = [
    { applies: planners.some(({ model }) => model.specification.isCut), detail: 'BOUNDED_SEARCH_DEPTH', reason: `No transition was taken more than ${Math.max(1, options.loopBound)} times by one role instance; -nb sets this bound.` } as const,
    { applies: context.overlaps.reached, detail: 'BOUNDED_MESSAGE_DEPTH', reason: `Associative unification was cut after ${context.overlaps.limit} overlaps of two open fields; -overlaps sets this bound.` } as const,
  ].filter(({ applies }) => applies);
  if (wantsFiredRules && cuts.length === 0) for (const planner of plannersWith({ ...options, simplify: false })) noteFiredRules(planner, progress.firedRules);
  return { kind: 'exhausted', cutByDepth: false, cuts: cuts.map(({ detail, reason }) => ({ detail, reason })), gaps: [...gaps] };
}
