// A ground interpreter of HLPSL: it visits the states of a model breadth first, and notes what it sees.
//
// It takes the syntax tree from the product's parser and nothing else, so it can disagree with the translator and with every
// back-end. All that it sees does happen. That something never happens follows only if the search was exact.
import type { Specification } from '@avispa/hlpsl';
import { Actor, keyOf, type Step } from './actor';
import { Choices } from './choices';
import type { Inexactness, Oddity } from './expressions';
import { goalsOf, graver, type Standing } from './goals';
import { analyse } from './intruder';
import { scenarioOf } from './scenario';
import type { Limits, State } from './state';
import { show } from './values';

export type { Limits, Oddity };

export interface Observations {
  readonly standings: ReadonlyMap<string, Standing>;
  /** A shortest one for each violated goal. */
  readonly attacks: ReadonlyMap<string, readonly Step[]>;
  /** The transitions, as `role.label`, of the roles that honest agents play, and those of them that fired. */
  readonly transitions: ReadonlySet<string>;
  readonly fired: ReadonlySet<string>;
  readonly oddities: ReadonlySet<Oddity>;
  /** Why runs may have been left out. */
  readonly inexactness?: Inexactness;
}

interface Node extends State {
  readonly arrival?: { readonly from: Node; readonly step: Step };
}

const INEXACTNESSES: readonly Inexactness[] =
  ['states', 'message variable', 'unordered values', 'unread set', 'rounds', 'invented values'];

const runTo = ({ arrival }: Node): Step[] => (arrival ? [...runTo(arrival.from), arrival.step] : []);

export function describeStep({ instance, plan, effect }: Step): string {
  const changes = [...effect.changed].map(([name, value]) => `${name}=${show(value)}`);
  return `${instance.name}, transition ${plan.transition.label.name}: ${changes.join(' ')}`;
}

/** Each role instance of the model runs in `copies` copies. @throws Unsupported */
export function interpret(specification: Specification, text: string, limits: Limits, copies = 1): Observations {
  const scenario = scenarioOf(specification, text, copies);
  const { universe } = scenario;
  const oddities = new Set<Oddity>();
  const notice = (oddity: Oddity): void => void oddities.add(oddity);
  const setting = { scenario, notice, choices: new Choices(scenario, limits, notice) };
  const actors = scenario.instances.map((instance) => new Actor(instance, setting, limits.rounds));
  const goals = goalsOf(specification, scenario);
  const transitions = new Set(actors.flatMap(({ plans }) => plans.map(({ name }) => name)));
  const standings = new Map<string, Standing>();
  const attacks = new Map<string, Step[]>();
  const [fired, judgedWorlds, seen] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const queue: Node[] = [];

  const judge = (node: Node): void => {
    for (const goal of goals.filter(({ id }) => !attacks.has(id))) {
      const standing = graver(goal.standingIn(node.world), standings.get(goal.id) ?? 'unreached');
      standings.set(goal.id, standing);
      if (standing === 'violated') attacks.set(goal.id, runTo(node));
    }
  };
  const visit = (node: Node): void => {
    const world = keyOf(node.world);
    const key = `${world} ${node.locals.map(({ id }) => id).join()}`;
    if (seen.has(key)) return;
    seen.add(key);
    queue.push(node);
    if (!judgedWorlds.has(world)) judge(node);
    judgedWorlds.add(world);
  };

  const facts = universe.bag(scenario.facts);
  const known = analyse(scenario.given, facts, universe);
  visit({ locals: actors.map(({ initial }) => initial), world: { facts, known, made: universe.bag([]) } });
  const hasSeenAll = (): boolean => attacks.size === goals.length && fired.size === transitions.size;
  for (const node of queue) {
    if (seen.size > limits.states) notice('states');
    if (oddities.has('states') || hasSeenAll()) break;
    for (const [index, actor] of actors.entries()) {
      for (const step of actor.stepsFrom(node.locals[index], node.world)) {
        fired.add(step.plan.name);
        visit({ locals: node.locals.with(index, step.local), world: step.world, arrival: { from: node, step } });
      }
    }
  }
  const inexactness = hasSeenAll() ? undefined : INEXACTNESSES.find((reason) => oddities.has(reason));
  return { standings, attacks, transitions, fired, oddities, inexactness };
}
