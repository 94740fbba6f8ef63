// Keeps track of the rules that fire and the premises that are met. A symbolic state only suggests either, and replay decides.
import type { Exhausted, Sightings } from '@avispa/backend';
import { groundRun, type MatchContext } from '@avispa/execution';
import type { InitialState, Rule } from '@avispa/if';
import { IDENTITY } from '@avispa/terms';
import { AttackFinder } from './attacks';
import { failsInHindsight } from './hindsight';
import { intruderOf } from './intruder';
import { type State, stepsOf } from './state';

export class Observer {
  /** The names of the rules and premises that may be possible although no run replayed. */
  private readonly doubted = new Set<string>();
  private readonly finders: ReadonlyMap<string, AttackFinder>;

  constructor(private readonly sightings: Sightings, private readonly context: MatchContext) {
    this.finders = new Map(sightings.open.map((premise) => {
      const { name } = premise;
      return [name, new AttackFinder([premise], this.contextFor(name), (run) => this.decides(name, sightings.note(run) && !sightings.isOpen(name)))];
    }));
  }

  get findings(): Pick<Exhausted, 'undecidedRules' | 'metPremises' | 'unmetPremises'> {
    const { firedRules, met, open } = this.sightings;
    return {
      undecidedRules: [...this.doubted].filter((name) => !this.finders.has(name) && !firedRules.has(name)),
      metPremises: met,
      unmetPremises: open.map(({ name }) => name).filter((name) => !this.doubted.has(name)),
    };
  }

  /** The state's last step is one of the rule. */
  noteFiring({ name }: Rule, initial: InitialState, state: State): void {
    if (this.sightings.firedRules.has(name)) return;
    const context = this.contextFor(name);
    intruderOf(context.theory).settle({ constraints: state.constraints, substitution: IDENTITY }, context, (solution) => {
      if (failsInHindsight(state, solution, context)) return false;
      const { steps } = groundRun(stepsOf(state), solution.substitution);
      return this.decides(name, this.sightings.note({ initialState: initial.name, steps }));
    });
  }

  noteState(initial: InitialState, state: State): void {
    for (const { name } of this.sightings.open) this.finders.get(name)?.find(initial, state);
  }

  private decides(name: string, isConfirmed: boolean): boolean {
    if (!isConfirmed) this.doubted.add(name);
    return isConfirmed;
  }

  /** A gap in these questions does not touch the verdict. */
  private contextFor(name: string): MatchContext {
    return { ...this.context, reportGap: () => this.doubted.add(name) };
  }
}
