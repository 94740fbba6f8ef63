// CL-AtSe's method: each role instance becomes a tree of steps, and the search goes backwards from an attack state,
// adding the steps that it needs to a partial order. Steps that do not depend on each other are never put in order.
import { type Cut, type Exhausted, type Question, type SearchContext, type SearchOutcome, Sightings } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { mayReachLoopBound, Survey } from './firings';
import { findAttack, leadsOf } from './goals';
import { Planner, type PlannerContext } from './planner';
import { modelOf, type SearchOptions, underTheory } from './prepare';

export { type Description, describeSpecification, type InstanceDescription, type StepDescription } from './describe';
export type { Optimisations } from './model';
export type { SearchOptions } from './prepare';

/** Once the verdict stands, the plans that may go into finding dead transitions: as many as it took, or this many. */
const LEAST_ALLOWANCE = 3000;

function cutsOf(cutsLoops: boolean, { loopBound }: SearchOptions, { overlaps }: PlannerContext): Cut[] {
  const loops: Cut = { detail: 'BOUNDED_SEARCH_DEPTH', reason: `No transition was taken more than ${Math.max(1, loopBound)} times by one role instance; -nb sets this bound.` };
  const fields: Cut = { detail: 'BOUNDED_MESSAGE_DEPTH', reason: `Associative unification was cut after ${overlaps.limit} overlaps of two open fields; -overlaps sets this bound.` };
  return [...(cutsLoops ? [loops] : []), ...(overlaps.reached ? [fields] : [])];
}

export function search(original: Question, asked: SearchOptions, frame: SearchContext): SearchOutcome {
  const gaps = new Set<string>();
  const reportGap = (reason: string): void => void gaps.add(reason);
  const options: SearchOptions = { ...asked, theory: { ...asked.theory, reportGap } };
  const { progress, checkpoint } = frame;
  const problem = underTheory(original, options.theory);
  const context: PlannerContext = {
    overlaps: { limit: options.overlaps ?? 0, reached: false },
    reportGap,
    visit: (plan, isDeadEnd) => {
      checkpoint();
      progress.states++;
      progress.reachable = (progress.reachable ?? 0) + (isDeadEnd ? 0 : 1);
      progress.depth = Math.max(progress.depth, plan.length);
    },
  };
  const plannersWith = (sought: Problem, chosen: SearchOptions, own: PlannerContext): Planner[] =>
    sought.initialStates.map((initial) => new Planner(modelOf(sought, initial, chosen, { checkpoint, overlaps: own.overlaps }), own));
  const planners = plannersWith(problem, options, context);
  const leads = planners.flatMap((planner) => problem.attackStates.flatMap((attackState) => leadsOf(planner, attackState)));
  const trace = findAttack(leads, options.shortest, frame);
  if (trace) return { kind: 'attack', trace };
  const hasLoops = planners.some(({ model }) => model.specification.isCut);
  const outcome: Exhausted = { kind: 'exhausted', cutByDepth: false, cuts: cutsOf(hasLoops, options, context), gaps: [...gaps] };
  if (!frame.wantsFiredRules || gaps.size > 0) return outcome;

  const premises = underTheory({ ...original, attackStates: original.premises ?? [] }, options.theory).attackStates;
  const sightings = new Sightings({ ...original, premises }, options.theory, progress.firedRules);
  const hasGoals = problem.attackStates.length > 0;
  if (hasGoals) progress.settled = { ...outcome, metPremises: sightings.met };
  const allowance = hasGoals ? Math.max(LEAST_ALLOWANCE, progress.states) : Infinity;
  // A doubt or a cut from here on touches only the list of rules, not the verdict.
  const overlaps = { ...context.overlaps };
  const unsimplified = plannersWith({ ...problem, attackStates: premises }, { ...options, simplify: false }, { ...context, overlaps });
  const hasTwinCopies = unsimplified.some(({ model }) => model.specification.hasTwinCopies);
  const chained = hasTwinCopies ? plannersWith(problem, { ...options, simplify: false, chainsCopies: true }, { ...context, overlaps }) : unsimplified;
  const reachesBound = chained.some(mayReachLoopBound);
  const survey = new Survey(sightings);
  for (const planner of unsimplified) {
    const { steps } = planner.model;
    survey.add(planner, frame.division?.deal(steps, ({ id }) => String(id)) ?? steps);
  }
  survey.run(allowance);
  const seen = { ...outcome, metPremises: sightings.met };
  if (gaps.size > 0 || overlaps.reached !== context.overlaps.reached) {
    return { ...seen, undecidedRules: problem.rules.map(({ name }) => name).filter((name) => !progress.firedRules.has(name)) };
  }
  return { ...seen, cuts: cutsOf(reachesBound, options, context), undecidedRules: survey.undecidedRules, unmetPremises: survey.unmetPremises };
}
