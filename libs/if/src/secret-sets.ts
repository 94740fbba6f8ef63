// `secret({V,W},id,…)` declares the name of a set secret, and not its members. If nothing ever sends that name, the
// event cannot be violated, and must not make its goal count as reached.
import type { Fact, Problem, Rule } from './problem';
import { isSecret } from './secret-holders';
import { SET, type SetFlow } from './set-flow';

export function withInviolableEvents(problem: Problem, flow: SetFlow): Problem {
  const isInviolable = ({ args: [value] }: Fact, rule?: Rule): boolean =>
    value.kind !== 'application' && value.type === SET && !flow.setsIn(value, rule).some((set) => flow.exposed.has(set));
  const events = [
    ...problem.initialStates.flatMap(({ facts }) => facts.filter(isSecret).map((fact) => ({ fact, isSafe: isInviolable(fact) }))),
    ...problem.rules.flatMap((rule) => rule.produced.filter(isSecret).map((fact) => ({ fact, isSafe: isInviolable(fact, rule) }))),
  ];
  const violable = new Set(events.filter(({ isSafe }) => !isSafe).map(({ fact }) => fact));
  const inviolableEvents = events.map(({ fact }) => fact).filter((fact) => !violable.has(fact));
  return inviolableEvents.length === 0 ? problem : { ...problem, inviolableEvents };
}
