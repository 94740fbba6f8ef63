// CL-AtSe's method: each role instance becomes a tree of steps, and the search goes backwards from an attack state,
// adding the steps that it needs to a partial order. Steps that do not depend on each other are never put in order.
import type { Cut, Exhausted, SearchContext, SearchOutcome } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { renamePattern } from '@avispa/rules';
import { mayReachLoopBound, noteFiredRules } from './firings';
import { findAttack, type Lead } from './goals';
import { Planner, type PlannerContext } from './planner';
import { modelOf, type SearchOptions, underTheory } from './prepare';

export { type Description, describeSpecification, type InstanceDescription, type StepDescription } from './describe';
export type { Optimisations } from './model';
export type { SearchOptions } from './prepare';

/** Once the verdict stands, the plans that may go into finding dead transitions: as many as it took, or this many. */
const LEAST_ALLOWANCE = 3000;

function leadsOf(planner: Planner, { attackStates }: Problem): Lead[] {
  return attackStates.flatMap(({ name, pattern }) => {
    const { query, values } = renamePattern(pattern, '@0', planner.model.theory);
    return planner.plansFor(query).map((plan) => ({ planner, plan, attackState: name, values }));
  });
}

function cutsOf(cutsLoops: boolean, { loopBound }: SearchOptions, { overlaps }: PlannerContext): Cut[] {
  const loops: Cut = { detail: 'BOUNDED_SEARCH_DEPTH', reason: `No transition was taken more than ${Math.max(1, loopBound)} times by one role instance; -nb sets this bound.` };
  const fields: Cut = { detail: 'BOUNDED_MESSAGE_DEPTH', reason: `Associative unification was cut after ${overlaps.limit} overlaps of two open fields; -overlaps sets this bound.` };
  return [...(cutsLoops ? [loops] : []), ...(overlaps.reached ? [fields] : [])];
}

export function search(original: Problem, options: SearchOptions, frame: SearchContext): SearchOutcome {
  const { progress, checkpoint } = frame;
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
  const plannersWith = (chosen: SearchOptions, own: PlannerContext): Planner[] =>
    problem.initialStates.map((initial) => new Planner(modelOf(problem, initial, chosen, { checkpoint, overlaps: own.overlaps }), own));
  const planners = plannersWith(options, context);
  const trace = findAttack(planners.flatMap((planner) => leadsOf(planner, problem)), options.shortest, frame);
  if (trace) return { kind: 'attack', trace };
  const hasLoops = planners.some(({ model }) => model.specification.isCut);
  const outcome: Exhausted = { kind: 'exhausted', cutByDepth: false, cuts: cutsOf(hasLoops, options, context), gaps: [...gaps] };
  if (!frame.wantsFiredRules || gaps.size > 0) return outcome;

  const hasGoals = problem.attackStates.length > 0;
  if (hasGoals) progress.settled = outcome;
  const allowance = hasGoals ? Math.max(LEAST_ALLOWANCE, progress.states) : Infinity;
  // A doubt or a cut from here on touches only the list of rules, not the verdict.
  const overlaps = { ...context.overlaps };
  const unsimplified = plannersWith({ ...options, simplify: false }, { ...context, overlaps });
  const reachesBound = unsimplified.some(mayReachLoopBound);
  const open = unsimplified.flatMap((planner) => {
    const { steps } = planner.model;
    return noteFiredRules(planner, frame.division?.deal(steps, ({ id }) => String(id)) ?? steps, progress.firedRules, allowance);
  });
  const isDoubtful = gaps.size > 0 || overlaps.reached !== context.overlaps.reached;
  const undecidedRules = (isDoubtful ? problem.rules.map(({ name }) => name) : open).filter((name) => !progress.firedRules.has(name));
  return { ...outcome, cuts: isDoubtful ? outcome.cuts : cutsOf(reachesBound, options, context), undecidedRules };
}
