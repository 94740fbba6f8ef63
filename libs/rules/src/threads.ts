// IF made from HLPSL has one `state_` fact for each role instance, and each rule advances exactly one of them.
// These instances are the "threads" that the reductions speak of. Other IF is searched as one thread with no fact of its own.
import type { Fact, InitialState, Problem, Rule } from '@avispa/if';
import { application } from '@avispa/terms';
import { absentFacts } from './query';

/** A rule with its thread's fact taken out of both sides. */
export interface ThreadRule {
  readonly rule: Rule;
  readonly before: Fact;
  readonly after: Fact;
  readonly reads: readonly Fact[];
  readonly adds: readonly Fact[];
}

export interface Threading {
  readonly rules: readonly ThreadRule[];
  readonly threads: readonly Fact[];
  readonly shared: readonly Fact[];
}

export const WHOLE_SYSTEM: Fact = application('system', []);

const isStateFact = ({ symbol }: Fact): boolean => symbol.startsWith('state_');

function advancesOneInstance({ left, produced }: Rule): boolean {
  const [before, after] = [left.facts.filter(isStateFact), produced.filter(isStateFact)];
  if (before.length !== 1 || after.length !== 1 || absentFacts(left).some(isStateFact)) return false;
  return before[0].symbol === after[0].symbol && before[0].args.length === after[0].args.length && before[0].args.at(-1) === after[0].args.at(-1);
}

function hasThreads({ rules, attackStates }: Problem, initial: InitialState): boolean {
  const instances = initial.facts.filter(isStateFact).map(({ symbol, args }) => `${symbol} ${args.at(-1)?.id}`);
  return (
    new Set(instances).size === instances.length &&
    rules.every(advancesOneInstance) &&
    !attackStates.some(({ pattern }) => [...pattern.facts, ...absentFacts(pattern)].some(isStateFact))
  );
}

export function threadingOf(problem: Problem, initial: InitialState): Threading {
  const isOwn = hasThreads(problem, initial) ? isStateFact : (): boolean => false;
  const own = (facts: readonly Fact[]): Fact[] => (isOwn === isStateFact ? facts.filter(isOwn) : [WHOLE_SYSTEM]);
  const others = (facts: readonly Fact[]): Fact[] => facts.filter((fact) => !isOwn(fact));
  return {
    rules: problem.rules.map((rule) => ({
      rule,
      before: own(rule.left.facts)[0],
      after: own(rule.produced)[0],
      reads: others(rule.left.facts),
      adds: others(rule.produced),
    })),
    threads: own(initial.facts),
    shared: [...new Set(others(initial.facts))],
  };
}
