// Makes up a small HLPSL model from a seed.
//
// The roles take turns to get a transition. Each receives, mostly what another role has sent, may have guards, and then
// makes values, changes sets and maps, states events and sends. Nothing aims at a verdict: whether the model is safe, and
// even whether it can run, is for the interpreter to find.
import { Random } from '../../differential/random';
import { fill } from './clauses';
import { Draft, type RoleDraft, type Sort } from './draft';
import { keepSecret } from './events';
import { FEATURES, FREQUENCIES, type Feature } from './features';
import { textOf } from './text';
import { TransitionDraft } from './transition';

export interface Generated {
  readonly text: string;
  readonly features: readonly Feature[];
}

/** Where a transition leads: on to a new control state, to an end of its own, or round a loop. Only a command has no last round. */
type Course = 'on' | 'aside' | 'again' | 'back' | 'command';

/** The set whose members a role spends, one for each round of its loops. */
interface Rounds {
  readonly name: string;
  readonly sort: Sort;
}

const TOKENS: readonly (readonly [Sort, string])[] = [
  ['nat', '{1}'],
  ['nat', '{1, 2}'],
  ['text', '{t1, t2}'],
  ['text', '{t1, t2}'],
  ['agent', '{b, i}'],
  ['agent', '{a, i}'],
];
const END = 9;
const CAST = [['first', 'A'], ['second', 'B'], ['third', 'B']] as const;

class Author {
  /** The latest control state of each role. */
  private readonly states = new Map<RoleDraft, number>();
  private readonly rounds = new Map<RoleDraft, Rounds>();

  constructor(private readonly draft: Draft) {}

  addTransition(role: RoleDraft, isLast: boolean): void {
    const { draft } = this;
    const state = this.states.get(role) ?? 0;
    const hasLooped = this.rounds.has(role);
    const course = draft.random.weighted<Course>([
      [5, 'on'],
      [0.5, 'aside'],
      [draft.has('loops') ? (hasLooped ? 0.5 : 6) : 0, 'again'],
      [draft.has('loops') && state > 0 ? (hasLooped ? 0.5 : 5) : 0, 'back'],
      [draft.has('commands') ? 15 : 0, 'command'],
    ]);
    const transition = new TransitionDraft(draft, role, course === 'command');
    const next = { on: state + 1, aside: END, again: state, command: state, back: draft.random.below(state) }[course];
    transition.conditions.push(`State = ${state}`);
    transition.actions.push(`State' := ${next}`);
    if (course === 'again' || course === 'back') this.spendRound(transition);
    else if (hasLooped && draft.random.chance(0.6)) this.awaitLastRound(transition);
    fill(transition, isLast);
    role.transitions.push(transition.text());
    if (course !== 'on') return;
    this.states.set(role, next);
    for (const name of transition.changed) role.held.add(name);
  }

  private spendRound(transition: TransitionDraft): void {
    const { name, sort } = this.roundsOf(transition.role);
    const round = transition.target(sort);
    transition.conditions.push(`in(${round}', ${name})`);
    transition.actions.push(`${name}' := delete(${round}', ${name})`);
  }

  private awaitLastRound({ role, conditions }: TransitionDraft): void {
    const { name, sort } = this.roundsOf(role);
    conditions.push(`not(in(${this.draft.variable(sort)}', ${name}))`);
  }

  private roundsOf(role: RoleDraft): Rounds {
    let rounds = this.rounds.get(role);
    if (rounds !== undefined) return rounds;
    const [sort, members] = this.draft.random.pick(TOKENS);
    this.rounds.set(role, (rounds = { name: this.draft.declare('Rounds', `${sort} set`), sort }));
    role.init.push(`${rounds.name} := ${members}`);
    return rounds;
  }
}

export function generate(seed: number, required: readonly Feature[]): Generated {
  const random = new Random(seed, 'HLPSL model');
  const chosen = new Set(FEATURES.filter((feature) => random.chance(FREQUENCIES[feature]) || required.includes(feature)));
  if (chosen.has('commands')) chosen.add('sets').delete('loops');
  if (chosen.has('loops') && random.chance(0.4)) chosen.add('sets');
  const draft = new Draft(random, chosen);
  const loops = draft.has('loops') || draft.has('commands');
  const cast = CAST.slice(0, random.weighted([[loops ? 5 : 1.5, 1], [6, 2], [loops ? 0.3 : 1.5, 3]]));
  for (const [name, player] of cast) {
    draft.roles.push({ name, player, init: ['State := 0'], transitions: [], held: new Set(), made: new Set() });
  }
  if (random.chance(0.3)) keepSecret(draft, random.pick(draft.roles));

  const author = new Author(draft);
  const length = Math.max(cast.length, random.pick(loops ? [2, 3, 3] : [2, 3, 3, 4]));
  for (let turn = 0; turn < length; turn++) {
    const role = turn < cast.length || random.chance(0.7) ? draft.roles[turn % cast.length] : random.pick(draft.roles);
    author.addTransition(role, turn === length - 1);
  }
  const hasSecondSession = !loops && random.chance(length < 4 ? 0.45 : 0.15);
  return { text: textOf(draft, hasSecondSession), features: FEATURES.filter((feature) => chosen.has(feature)) };
}
