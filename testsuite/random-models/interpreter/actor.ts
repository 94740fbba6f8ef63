// The steps that one role instance can take.
import { Firing, type Effect, type Setting } from './firing';
import { analyse } from './intruder';
import { plansOf, variablesReadBy, type Plan } from './plan';
import type { Instance } from './scenario';
import type { Local, World } from './state';
import { fits, MESSAGE } from './values';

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
  private readonly read: readonly string[];
  private readonly locals = new Map<string, Local>();
  private readonly steps = new Map<string, readonly Step[]>();

  constructor(private readonly instance: Instance, private readonly setting: Setting, private readonly mostRounds: number) {
    this.plans = plansOf(instance.role);
    this.read = [...variablesReadBy(instance.role)];
    this.initial = this.interned({ variables: instance.variables, rounds: new Map(), isStopped: false });
  }

  stepsFrom(local: Local, world: World): readonly Step[] {
    const key = `${local.id} ${keyOf(world)}`;
    let steps = this.steps.get(key);
    if (steps === undefined) this.steps.set(key, (steps = this.plans.flatMap((plan) => this.stepsBy(plan, local, world))));
    return steps;
  }

  private stepsBy(plan: Plan, local: Local, world: World): Step[] {
    const { instance, setting } = this;
    const round = (local.rounds.get(plan) ?? 0) + 1;
    const stamp = `${instance.name}.${plan.transition.label.name}.${round}`;
    const effects = new Firing(setting, instance, plan, local, world, stamp).effects();
    if (effects.length > 0 && (local.isStopped || round > this.mostRounds)) {
      setting.notice(local.isStopped ? 'ill-typed value' : 'rounds');
      return [];
    }
    return effects.map((effect) => ({
      instance,
      plan,
      effect,
      local: this.localAfter(local, plan, effect, round),
      world: this.worldAfter(world, effect),
    }));
  }

  private localAfter(local: Local, plan: Plan, { changed }: Effect, round: number): Local {
    const variables = new Map(local.variables);
    for (const [name, value] of changed) if (this.read.includes(name)) variables.set(name, value);
    const rounds = plan.creates ? new Map(local.rounds).set(plan, round) : local.rounds;
    const isStopped = [...changed].some(([name, value]) => !fits(value, plan.types.get(name) ?? MESSAGE));
    return this.interned({ variables, rounds, isStopped });
  }

  private interned({ variables, rounds, isStopped }: Omit<Local, 'id'>): Local {
    const key = [isStopped, this.read.map((name) => variables.get(name)?.id), this.plans.map((plan) => rounds.get(plan))].join();
    let local = this.locals.get(key);
    if (local === undefined) this.locals.set(key, (local = { id: this.locals.size, variables, rounds, isStopped }));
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
