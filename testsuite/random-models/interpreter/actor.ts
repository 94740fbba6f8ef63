// The steps that one role instance can take.
import { Firing, type Effect, type Setting } from './firing';
import { analyse } from './intruder';
import { plansOf, variablesReadBy, type Plan } from './plan';
import type { Instance } from './scenario';
import type { Local, World } from './state';
import { fits, MESSAGE, type Value } from './values';

export interface Step {
  readonly instance: Instance;
  readonly plan: Plan;
  readonly effect: Effect;
  readonly local: Local;
  readonly world: World;
}

export const keyOf = ({ facts, known, made }: World): string => `${facts.id} ${known.id} ${made.id}`;

export class Actor {
  readonly plans: readonly Plan[];
  readonly initial: Local;
  /** The names under which a `Local` keeps something. */
  private readonly kept: readonly string[];
  private readonly locals = new Map<string, Local>();
  private readonly steps = new Map<string, readonly Step[]>();

  constructor(private readonly instance: Instance, private readonly setting: Setting, private readonly mostRounds: number) {
    this.plans = plansOf(instance.role);
    this.kept = [...variablesReadBy(instance.role), ...this.plans.map(({ name }) => name)];
    this.initial = this.local(instance.variables, false);
  }

  stepsFrom(local: Local, world: World): readonly Step[] {
    const key = `${local.id} ${keyOf(world)}`;
    let steps = this.steps.get(key);
    if (steps === undefined) this.steps.set(key, (steps = this.plans.flatMap((plan) => this.stepsBy(plan, local, world))));
    return steps;
  }

  private stepsBy(plan: Plan, local: Local, world: World): Step[] {
    const { instance, setting } = this;
    const round = Number(local.variables.get(plan.name)?.symbol.slice(1) ?? 0) + 1;
    const effects = new Firing(setting, instance, plan, local, world, `${instance.name}.${plan.transition.label.name}.${round}`).effects();
    if (effects.length > 0 && (local.isStopped || round > this.mostRounds)) {
      setting.notice(local.isStopped ? 'ill-typed value' : 'rounds');
      return [];
    }
    return effects.map((effect) => ({ instance, plan, effect, local: this.localAfter(local, plan, effect, round), world: this.worldAfter(world, effect) }));
  }

  private localAfter(local: Local, plan: Plan, { changed }: Effect, round: number): Local {
    const variables = new Map(local.variables);
    for (const [name, value] of changed) if (this.kept.includes(name)) variables.set(name, value);
    if (plan.creates) variables.set(plan.name, this.setting.scenario.universe.atom(`#${round}`, MESSAGE));
    const isStopped = [...changed].some(([name, value]) => !fits(value, plan.types.get(name) ?? MESSAGE));
    return this.local(variables, isStopped);
  }

  private local(variables: ReadonlyMap<string, Value>, isStopped: boolean): Local {
    const key = [isStopped, ...this.kept.map((name) => variables.get(name)?.id)].join();
    let local = this.locals.get(key);
    if (local === undefined) this.locals.set(key, (local = { id: this.locals.size, variables, isStopped }));
    return local;
  }

  private worldAfter(world: World, { removed, added, sent, made }: Effect): World {
    const { universe } = this.setting.scenario;
    const kept = [...world.facts.members].filter((fact) => !removed.includes(fact));
    const past = removed.filter(({ symbol }) => symbol !== 'in').map((fact) => universe.make('once', fact));
    const facts = removed.length + added.length === 0 ? world.facts : universe.bag([...kept, ...past, ...added]);
    const learnsNothing = sent.every((message) => world.known.members.has(message)) && added.every(({ symbol }) => symbol !== 'in');
    return {
      facts,
      known: learnsNothing ? world.known : analyse([...world.known.members, ...sent], facts, universe),
      made: made.length === 0 ? world.made : universe.bag([...world.made.members, ...made]),
    };
  }
}
