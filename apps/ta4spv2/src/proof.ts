// The over-approximation: abstractions are tried from the coarsest on, for the goals that still lack a proof.
import type { SearchContext } from '@avispa/backend';
import type { AttackState, Problem } from '@avispa/if';
import type { Spend } from './automaton';
import { type Abstraction, Completion, type Leak, withForesight } from './completion';
import type { Rung } from './ladder';
import { WorkBound } from './work-bound';

export type Attempt =
  /** `firedRules` holds every rule that can fire. */
  | { readonly kind: 'proved'; readonly abstraction: Abstraction; readonly firedRules: ReadonlySet<string> }
  | { readonly kind: 'leaks'; readonly leak: Leak }
  | { readonly kind: 'tooLarge' };

/** Records each leak at once, since the work may be cut off. */
function complete(problem: Problem, abstraction: Abstraction, attempts: Map<string, Attempt>, { progress }: SearchContext, spend: Spend): void {
  const completion = new Completion(problem, abstraction, spend);
  let open = problem.attackStates;
  for (let rounds = 1, isGrowing = true; isGrowing && open.length > 0; rounds++) {
    isGrowing = completion.round(true);
    progress.states = completion.transitionCount;
    progress.depth = rounds;
    const { version } = completion;
    open = open.filter(({ name }) => {
      const [leak] = completion.leaksOf(name, 1);
      if (leak) attempts.set(name, { kind: 'leaks', leak });
      return !leak;
    });
    // Matching a goal can make an exponent vanish, and the automaton is then no longer closed.
    isGrowing ||= completion.version !== version;
  }
  for (const { name } of open) attempts.set(name, { kind: 'proved', abstraction, firedRules: completion.firedRules });
}

/** By the name of each of the problem's attack states. */
export function prove(problem: Problem, ladder: readonly Rung[], context: SearchContext): Map<string, Attempt> {
  const attempts = new Map(problem.attackStates.map(({ name }): [string, Attempt] => [name, { kind: 'tooLarge' }]));
  const having = (...kinds: Attempt['kind'][]): AttackState[] => problem.attackStates.filter(({ name }) => kinds.includes(attempts.get(name)!.kind));
  for (const { abstraction, share, isRetreat, foresees } of ladder) {
    const attackStates = isRetreat ? having('tooLarge') : having('tooLarge', 'leaks');
    if (attackStates.length === 0) continue;
    const refined = foresees ? withForesight(problem) : problem;
    if (foresees && refined === problem) continue;
    new WorkBound(share, () => context.checkpoint()).attempt((spend) => complete({ ...refined, attackStates }, abstraction, attempts, context, spend));
  }
  return attempts;
}
