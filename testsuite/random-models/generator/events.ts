// Events, each with the goal that looks at it.
import { collectionsAt, someGroup } from './collections';
import { VARIABLE, type Draft, type RoleDraft } from './draft';
import type { TransitionDraft } from './transition';

const MOST_GOALS = 3;

/** How an event names the goal: by its id, or by a parameter. Absent if there are goals enough, and none of this kind. */
function goalId(draft: Draft, kind: string, stem: string): string | undefined {
  const existing = [...draft.goals].filter((goal) => goal.startsWith(`${kind} `)).map((goal) => goal.slice(kind.length + 1));
  const isNew = draft.goals.size < MOST_GOALS && (existing.length === 0 || draft.random.chance(0.6));
  if (!isNew && existing.length === 0) return undefined;
  const id = isNew ? `${stem}${existing.length + 1}` : draft.random.pick(existing);
  draft.goals.add(`${kind} ${id}`);
  return draft.has('parameter-ids') && draft.random.chance(0.8) ? draft.parameter('Id', 'protocol_id', () => id) : id;
}

function holders(transition: TransitionDraft): string {
  const { draft, role } = transition;
  const learnt = transition.locals('agent').length > 0;
  return draft.choose([
    [5, () => '{A, B}'],
    [1, () => `{${role.player}}`],
    [learnt && 12, () => `{${role.player}, ${transition.primed(draft.random.pick(transition.locals('agent')))}}`],
    [draft.has('sets') && 0.7, () => someGroup(transition)],
    [draft.has('ill-typed') && 8, () => transition.primed(transition.some('agent'))],
    [draft.has('ill-typed') && 3, () => draft.random.pick(['A.B', '{A.B}'])],
  ]);
}

/** `value` is without its prime. */
export function declareSecret(transition: TransitionDraft, value: string): void {
  const id = goalId(transition.draft, 'secrecy_of', 'sec');
  if (id === undefined) return;
  transition.actions.push(`secret(${transition.primed(value)}, ${id}, ${holders(transition)})`);
  transition.draft.treasures.push(value);
}

export function declareSomeSecret(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const sets = collectionsAt(transition, false);
  declareSecret(transition, draft.choose([
    [3, () => transition.anything()],
    [2, () => 's1'],
    [draft.has('ill-typed') && sets.length > 0 && 2, () => random.pick(sets).name],
  ]));
}

/** A constant that is secret from the start. */
export function keepSecret(draft: Draft, role: RoleDraft): void {
  role.init.push(`secret(s2, ${goalId(draft, 'secrecy_of', 'sec')}, {A, B})`);
  draft.treasures.push('s2');
}

/** States a `witness`, mostly, and gives the partner's request, without primes. */
export function witness(transition: TransitionDraft, value: string): string | undefined {
  const { draft, role, partner, random } = transition;
  const isStrong = random.chance(0.55);
  const id = isStrong ? goalId(draft, 'authentication_on', 'auth') : goalId(draft, 'weak_authentication_on', 'weak');
  if (id === undefined) return undefined;
  const named = (agent: string): string =>
    draft.has('ill-typed') && random.chance(0.5) ? random.pick(['t1', `P${agent.toLowerCase()}`, 'Kab']) : agent;
  const [prover, verifier] = [named(role.player), named(partner)];
  if (random.chance(0.95)) transition.actions.push(`witness(${prover}, ${verifier}, ${id}, ${transition.primed(value)})`);
  return `${isStrong ? 'request' : 'wrequest'}(${verifier}, ${prover}, ${id}, ${value})`;
}

/** A formula about the fact `name(agent, value)`, and maybe about an earlier fact. */
function formulaOn(draft: Draft, name: string, value: string): string {
  const { random } = draft;
  const agent = random.chance(0.35) ? random.pick(['a', 'b']) : 'A';
  const subject = draft.has('ill-typed') && random.chance(0.4) ? 'B' : value;
  const event = `${name}(${agent}, ${subject})`;
  const earlier = draft.facts.map((fact) => fact.slice(0, fact.indexOf('(')));
  const lasting = earlier.filter((other) => other.startsWith('did'));
  const variables = draft.roles.flatMap(({ held }) => [...held]);
  const twin = variables.find((other) => other !== subject && draft.sortOf(other) === draft.sortOf(value));
  const partners = (): string => `${random.pick(earlier)}(${random.pick(['a', 'b', agent])}, ${subject})`;
  return draft.choose([
    [2, () => `[] ~ ${event}`],
    [3, () => `[] (${event} => ~ iknows(${subject}))`],
    [twin !== undefined && 2, () => `[] ((${event} /\\ ${name}(${agent}, ${twin})) => ${subject} = ${twin})`],
    [earlier.length > 0 && 4, () => `[] (${event} => ${partners()})`],
    [lasting.length > 0 && 4, () => `[] (${event} => <-> ${random.pick(lasting)}(${random.pick(['a', agent])}, ${subject}))`],
    [earlier.length > 0 && 2, () => `[] (${event} => (${partners()} \\/ ~ iknows(${subject})))`],
    [earlier.length > 0 && 1, () => `[] ~ (${event} /\\ ${partners()})`],
  ]);
}

/** A fact named `did…` stays for ever. One named `has…` may be consumed. */
export function stateFact(transition: TransitionDraft): void {
  const { draft, role, random } = transition;
  const locals = transition.locals();
  const value = locals.length > 0 ? random.pick(locals) : 'Kab';
  const name = `${random.pick(['did', 'has'])}${draft.facts.length + 1}`;
  transition.actions.push(`${name}(${role.player}, ${transition.primed(value)})`);
  if (draft.goals.size < MOST_GOALS && random.chance(0.75)) draft.goals.add(formulaOn(draft, name, value));
  draft.facts.push(`${name}(${role.player}, ${value})`);
}

export function testFact(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const fact = random.pick(draft.facts);
  const unknown = (fact.match(VARIABLE) ?? []).filter((name) => !transition.has(name));
  if (fact.startsWith('has') && random.chance(0.7)) {
    for (const name of unknown) transition.changed.add(name);
    transition.conditions.push(transition.primed(fact));
    return;
  }
  const open = (name: string): string =>
    unknown.includes(name) ? `${draft.variable(draft.sortOf(name) ?? 'text')}'` : transition.primed(name);
  transition.conditions.push(`not(${fact.replace(VARIABLE, open)})`);
}
