import { type MatchContext, matches } from '@avispa/execution';
import type { AttackState, InitialState } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import { type RenamedPattern, renamePattern } from '@avispa/rules';
import { IDENTITY, mayUnify } from '@avispa/terms';
import { groundTrace } from './ground-trace';
import { failsInHindsight } from './hindsight';
import { intruderOf } from './intruder';
import { freshValuesOf, type State } from './state';

interface Goal extends RenamedPattern {
  readonly name: string;
}

export class AttackFinder {
  private readonly goals: readonly Goal[];

  constructor(
    attackStates: readonly AttackState[],
    private readonly context: MatchContext,
    private readonly confirm: (candidate: Trace) => boolean,
  ) {
    this.goals = attackStates.map(({ name, pattern }) => ({ name, ...renamePattern(pattern, '@goal', context.theory) }));
  }

  /** A confirmed attack that ends in this state, given that none ends in its parent. */
  find(initial: InitialState, state: State): Trace | undefined {
    const intruder = intruderOf(this.context.theory);
    let attack: Trace | undefined;
    for (const goal of this.goals.filter((candidate) => this.mayNewlyHold(candidate, state))) {
      const request = { query: goal.query, substitution: IDENTITY, removed: [], made: () => freshValuesOf(state) };
      for (const solution of matches(request, state.shared, state.constraints, this.context)) {
        const isConfirmed = intruder.settle(solution, this.context, (instance) => {
          if (failsInHindsight(state, instance, this.context)) return false;
          attack = groundTrace(initial, state, goal, instance.substitution);
          return this.confirm(attack);
        });
        if (isConfirmed) return attack;
      }
    }
    return undefined;
  }

  private mayNewlyHold({ query }: Goal, { last }: State): boolean {
    if (!last) return true;
    const { sent, added, removed } = last.offer;
    return (
      removed.length > 0 ||
      (sent.length > 0 && query.known.length > 0) ||
      added.some((fact) => query.facts.some((pattern) => mayUnify(pattern, fact, this.context.theory)))
    );
  }
}
