// Which rules can fire. Each step that has not been seen in a run gets a search of its own.
// The specification must not be simplified, since simplification drops and merges steps.
import type { Plan } from './plan';
import { type Planner, quest } from './planner';
import { stepsIn } from './run';
import type { Step } from './specification/step';

const FIRST_BUDGET = 100;
const BUDGET_GROWTH = 4;
const BOUND_BUDGET = 1000;

const ruleOf = ({ firings: [{ rule }] }: Step): string => rule;

/** False if no run gets as far as the bound on loops, which then cuts nothing. */
export function mayReachLoopBound(planner: Planner): boolean {
  const search = quest(() => true, { budget: BOUND_BUDGET });
  return planner.model.steps.some((step) => step.endsAtBound && planner.isPossible(step, search) !== false);
}

/** Adds to `fired`, and gives the rules of those steps that are still undecided after about `allowance` plans. */
export function noteFiredRules(planner: Planner, steps: readonly Step[], fired: Set<string>, allowance: number): string[] {
  const ordinaryLength = new Set(planner.model.steps.map(ruleOf)).size;
  const dead = new Set<Step>();
  const isOpen = (step: Step): boolean => !fired.has(ruleOf(step)) && !step.path.some((above) => dead.has(above));
  const note = (plan: Plan): boolean => {
    for (const step of stepsIn(plan)) fired.add(ruleOf(step));
    return true;
  };
  // A run that reaches a late step shows many others, so the first round tries those first.
  let open = steps.toSorted((one, other) => other.path.length - one.path.length);
  for (let budget = FIRST_BUDGET, left = allowance; open.length > 0 && left > 0; budget *= BUDGET_GROWTH) {
    for (const step of open) {
      if (!isOpen(step) || left <= 0) continue;
      // Most steps fire in an ordinary run, which a search without a bound on length can miss for long.
      for (const maxLength of [ordinaryLength, Infinity]) {
        const search = quest(note, { budget, maxLength });
        if (isOpen(step) && planner.isPossible(step, search) === false) dead.add(step);
        left -= budget - search.budget;
      }
    }
    open = steps.filter(isOpen);
  }
  return [...new Set(open.map(ruleOf))];
}
