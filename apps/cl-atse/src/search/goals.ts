// The searches that make up an analysis. They take turns, with budgets that grow, so that a hard one holds up no easy one.
import type { SearchContext } from '@avispa/backend';
import type { Trace } from '@avispa/replay';
import type { RenamedPattern } from '@avispa/rules';
import type { Plan } from './plan';
import { type Planner, type Quest, quest } from './planner';
import { stepsIn, traceOf } from './run';

export interface Goal extends RenamedPattern {
  readonly planner: Planner;
  readonly name: string;
}

const FIRST_BUDGET = 2000;
const BUDGET_GROWTH = 8;
/** Most attacks are short, and a short one is easier to read. */
const SHORT_ROUNDS = [4, 8].map((maxLength) => ({ maxLength, budget: 500 }));

function* rounds(): Generator<Pick<Quest, 'maxLength' | 'budget'>> {
  yield* SHORT_ROUNDS;
  for (let budget = FIRST_BUDGET; ; budget *= BUDGET_GROWTH) yield { maxLength: Infinity, budget };
}

export function findAttack(goals: readonly Goal[], shortest: boolean, confirm: SearchContext['confirm']): Trace | undefined {
  let best: Trace | undefined;
  let open = goals;
  for (const round of rounds()) {
    const budget = open.length === 1 && round.maxLength === Infinity ? Infinity : round.budget;
    open = open.filter(({ planner, name, query, values }) => {
      if (best && !shortest) return false;
      const wanted = (): number => (best ? best.steps.length - 1 : Infinity);
      const search = quest((plan) => {
        const candidate = traceOf(plan, name, values);
        if (!confirm(candidate)) return false;
        best = candidate;
        search.maxLength = wanted();
        return !shortest;
      }, { maxLength: Math.min(round.maxLength, wanted()), budget });
      planner.reach(query, search);
      return search.budget <= 0 || (search.wasCut && round.maxLength < wanted());
    });
    if (open.length === 0 || (best && !shortest)) break;
  }
  return best;
}

/** Needs a specification that is not simplified, since simplification drops and merges steps. */
export function noteFiredRules(planner: Planner, fired: Set<string>): void {
  const note = (plan: Plan): boolean => {
    for (const { rule } of stepsIn(plan).flatMap(({ firings }) => firings)) fired.add(rule);
    return true;
  };
  let open = planner.model.steps;
  for (let budget = FIRST_BUDGET; open.length > 0; budget *= BUDGET_GROWTH) {
    open = open.filter((step) => !fired.has(step.firings[0].rule) && planner.isPossible(step, budget, note) === undefined);
  }
}
