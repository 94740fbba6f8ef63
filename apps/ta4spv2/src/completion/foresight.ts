// A role that declares a value secret on one branch may give it away on another. Only one of them happens in each session,
// so such a role is split by what a session will do: into one role for each step that declares a secret, with just the steps
// that can come before or after it, and one without all these steps. Every session is a session of one of them.
import type { Fact, Problem, Rule } from '@avispa/if';
import { threadingOf, type ThreadRule, WHOLE_SYSTEM } from '@avispa/rules';
import { application, mayUnify } from '@avispa/terms';

const UNTYPED = { typed: false, roots: true };

const leadsTo = (earlier: ThreadRule, later: ThreadRule): boolean => mayUnify(earlier.after, later.before, UNTYPED);

function reached(start: ThreadRule, rules: readonly ThreadRule[], isNext: typeof leadsTo): Set<ThreadRule> {
  const found = new Set([start]);
  for (const one of found) for (const other of rules) if (isNext(one, other)) found.add(other);
  return found;
}

/** The rules of each of the role's futures. */
function futuresOf(rules: readonly ThreadRule[]): (readonly ThreadRule[])[] {
  const declaring = rules.filter(({ adds }) => adds.some(({ symbol }) => symbol === 'secret'));
  const futures = declaring.map((rule) => [...new Set([...reached(rule, rules, (one, other) => leadsTo(other, one)), ...reached(rule, rules, leadsTo)])]);
  return futures.every(({ length }) => length === rules.length) ? [rules] : [...futures, rules.filter((rule) => !declaring.includes(rule))];
}

const inFuture = (symbol: string, index: number) => (fact: Fact): Fact => (fact.symbol === symbol ? application(`${symbol}#${index}`, fact.args) : fact);

/** The same problem if no role needs to be split. Rules keep their names. */
export function withForesight(problem: Problem): Problem {
  const threadings = problem.initialStates.map((initial) => threadingOf(problem, initial));
  if (threadings.length === 0 || threadings.some(({ threads }) => threads.includes(WHOLE_SYSTEM))) return problem;
  const [{ rules }] = threadings;
  const roles = new Map([...new Set(rules.map(({ before }) => before.symbol))].map((symbol) => [symbol, futuresOf(rules.filter(({ before }) => before.symbol === symbol))]));
  if ([...roles.values()].every(({ length }) => length === 1)) return problem;
  const split = (fact: Fact): Fact[] => roles.get(fact.symbol)?.map((_, index) => inFuture(fact.symbol, index)(fact)) ?? [fact];
  return {
    ...problem,
    initialStates: problem.initialStates.map((initial) => ({ ...initial, facts: initial.facts.flatMap(split) })),
    rules: [...roles].flatMap(([symbol, futures]) => futures.flatMap((future, index) => future.map(({ rule }): Rule =>
      ({ ...rule, left: { ...rule.left, facts: rule.left.facts.map(inFuture(symbol, index)) }, produced: rule.produced.map(inFuture(symbol, index)) })))),
  };
}
