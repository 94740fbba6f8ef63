// The under-approximation: a number of rounds of completion, of whose leaks only those count that become real attacks.
import { roleInstancesOf, type SearchContext } from '@avispa/backend';
import type { AttackState, Problem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import { type Abstraction, causesOf, Completion, type Leak } from '../completion';
import { WorkBound } from '../work-bound';
import { castsOf, keyOfPart } from './casts';
import { rehearse } from './rehearsal';

/** Without roots, so that an attack holds whether or not the intruder can take them. */
export const ATTACK_THEORY: Theory = { typed: true, roots: false };

const COARSE: Abstraction = { merges: 'nothing', freshBy: 'session', splits: 'nothing', patience: 6 };
/** For when false leaks may hide a true one. */
const FINE: Abstraction = { ...COARSE, freshBy: 'history', splits: 'identities' };
const COMPLETION_WORK = 2_000_000;
const LEAKS_PER_ROUND = 24;
/** In checkpoints of the lazy intruder: for one cast, and for all. */
const [CAST_WORK, REHEARSAL_WORK] = [4_000, 150_000];

export interface Hunt {
  /** The round in which each attack was found, by the name of its attack state. */
  readonly attacked: ReadonlyMap<string, number>;
  /** A leak of each attack state that has one. */
  readonly leaks: ReadonlyMap<string, Leak>;
  /** Why the rounds ended. */
  readonly end: 'level' | 'closed' | 'tooLarge';
}

class Hunter {
  private readonly tried = new Set<string>();
  private readonly bound: WorkBound;

  constructor(private readonly problem: Problem, private readonly context: SearchContext) {
    this.bound = new WorkBound(REHEARSAL_WORK, () => undefined);
  }

  /** True if the leak led to an attack that replayed. */
  realises({ premises }: Leak, goal: AttackState): boolean {
    const { problem, context } = this;
    const causes = causesOf(premises);
    return problem.initialStates.some((initial) => castsOf(causes, roleInstancesOf(problem, initial)).some((cast) => {
      const { size } = this.tried;
      if (this.tried.add(`${goal.name} ${initial.name} ${cast.map(keyOfPart).join()}`).size === size) return false;
      return this.bound.attempt((spend) => {
        const checkpoint = (): void => {
          spend(1);
          context.checkpoint();
        };
        const stage = { theory: ATTACK_THEORY, constants: problem.constants, checkpoint, reportGap: () => undefined };
        return rehearse({ problem, initial, goal, cast, stage, confirm: (candidate) => context.confirm(candidate) });
      }, CAST_WORK);
    }));
  }
}

export function hunt(problem: Problem, level: number, context: SearchContext): Hunt {
  const [attacked, leaks] = [new Map<string, number>(), new Map<string, Leak>()];
  const hunter = new Hunter(problem, context);
  const rounds = (abstraction: Abstraction): Hunt['end'] | undefined => new WorkBound(COMPLETION_WORK, () => context.checkpoint()).attempt((spend) => {
    const completion = new Completion(problem, abstraction, spend, true);
    for (let round = 1; round <= level && attacked.size < problem.attackStates.length; round++) {
      const isGrowing = completion.round(false);
      Object.assign(context.progress, { states: completion.transitionCount, depth: round });
      for (const goal of problem.attackStates.filter(({ name }) => !attacked.has(name))) {
        const found = completion.leaksOf(goal.name, LEAKS_PER_ROUND);
        if (found.length > 0) leaks.set(goal.name, found[0]);
        if (found.some((leak) => hunter.realises(leak, goal))) attacked.set(goal.name, round);
      }
      if (!isGrowing) return 'closed';
    }
    return 'level';
  });
  const end = rounds(COARSE) ?? 'tooLarge';
  if (leaks.size > attacked.size) rounds(FINE);
  return { attacked, leaks, end };
}
