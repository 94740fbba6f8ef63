import type { Fact } from '@avispa/if';
import type { Constraints } from '@avispa/intruder';
import type { Offer } from '@avispa/rules';
import type { Substitution, Term } from '@avispa/terms';

/** A step as it was taken; the substitutions of later steps instantiate it further. */
export interface Step {
  readonly previous?: Step;
  readonly thread: number;
  readonly offer: Offer;
  readonly substitution: Substitution;
}

export interface Thread {
  readonly local: Fact;
  readonly stepsTaken: number;
  /** What the thread held before each of its latest steps, as far back as these had no lasting effect. */
  readonly idleSince: readonly Fact[];
}

/** Terms of one step, with the time that a side condition compares them with. */
export interface DatedTerms {
  readonly terms: readonly Term[];
  readonly time: number;
}

export interface Snapshot {
  readonly locals: readonly Fact[];
  readonly shared: readonly Fact[];
}

export interface State {
  readonly threads: readonly Thread[];
  readonly shared: readonly Fact[];
  readonly constraints: Constraints;
  readonly last?: Step;
  /** The facts of the states before this one, as far back as the intruder has learnt nothing. */
  readonly quietSince: readonly Snapshot[];
  /** Inputs that must not all have been derivable at their time, or else an equivalent run is searched instead. */
  readonly novelties: readonly DatedTerms[];
  /** Values that a step took without anyone supplying them. They cannot hold what was made after their time. */
  readonly guesses: readonly DatedTerms[];
}

export const depthOf = (state: State): number => state.constraints.timeline.time;

export function stepsOf({ last }: State): Step[] {
  const steps: Step[] = [];
  for (let step = last; step; step = step.previous) steps.push(step);
  return steps.reverse();
}

export const freshValuesOf = (state: State): Term[] => stepsOf(state).flatMap(({ offer }) => offer.fresh);
