// The obvious meaning of a `secret` whose holders are no set.
import { application, MESSAGE, type Term } from '@avispa/terms';
import { fieldsOf } from './known-sets';
import type { Fact, Problem, Rule } from './problem';
import { INVENTED, SET, type SetFlow } from './set-flow';

export const isSecret = ({ symbol, args }: Fact): boolean => symbol === 'secret' && args.length === 3;

/** A message that may hold a set, as a map does, counts as one. */
function mayBeSet(term: Term, flow: SetFlow, rule?: Rule): boolean {
  if (term.kind === 'application') return false;
  return term.type === SET || (term.type === MESSAGE && flow.setsIn(term, rule).some((set) => set !== INVENTED));
}

/** In `secret(V,id,A.B)`, the message `A.B` stands for the set of its fields. */
export function withListedHolders(problem: Problem, flow: SetFlow): Problem {
  const completed = (facts: readonly Fact[], rule?: Rule): Fact[] => {
    const lists = facts.filter(isSecret).map(({ args }) => args[2]).filter((holders) => !mayBeSet(holders, flow, rule));
    return [...new Set([...facts, ...lists.flatMap((list) => fieldsOf(list).map((holder) => application('contains', [holder, list])))])];
  };
  return {
    ...problem,
    initialStates: problem.initialStates.map((state) => ({ ...state, facts: completed(state.facts) })),
    rules: problem.rules.map((rule) => ({ ...rule, produced: completed(rule.produced, rule) })),
  };
}
