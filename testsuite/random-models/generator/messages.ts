// What a transition sends, and the pattern by which it receives.
import { collectionsAt, heldCollections, keyFromDirectory, lookUp } from './collections';
import { VARIABLE, type Sent, type Sort } from './draft';
import type { TransitionDraft } from './transition';

function someKey(transition: TransitionDraft): string {
  const { draft, partner, role } = transition;
  const keyOf = (agent: string): string => `P${agent.toLowerCase()}`;
  const held = [...transition.locals('message'), ...transition.locals('hash(text)')];
  return draft.choose([
    [3, () => 'Kab'],
    [3, () => transition.some('symmetric_key')],
    [draft.has('key-pairs') && 3, () => keyOf(partner)],
    [draft.has('key-pairs') && 3, () => `inv(${keyOf(role.player)})`],
    [transition.locals('public_key').length > 0 && 3, () => transition.some('public_key')],
    [transition.locals('public_key').length > 0 && 1.5, () => `inv(${transition.some('public_key')})`],
    [draft.has('maps') && 7, () => lookUp(transition, 'symmetric_key')],
    [draft.has('maps') && draft.has('key-pairs') && 4, () => lookUp(transition, 'public_key')],
    [draft.has('maps') && 1.5, () => keyFromDirectory(draft)],
    [draft.has('computed') && 1.5, () => `H(${transition.some('text')})`],
    [held.length > 0 && 5, () => draft.random.pick(held)],
  ]);
}

/** A message, without primes, that has `content` in it. `clear` is the weight of leaving it unprotected. */
function wrapped(transition: TransitionDraft, content: string, clear: number): string {
  const { draft, random } = transition;
  const other = transition.locals().length > 0 && random.chance(0.4) ? transition.anything() : transition.some('agent');
  const body = random.chance(0.4) ? random.shuffled([content, other]).join('.') : content;
  return draft.choose([
    [clear, () => body],
    [6, () => `{${body}}_${someKey(transition)}`],
    [1, () => `${transition.some('agent')}.{${body}}_${someKey(transition)}`],
    [0.5, () => `{{${body}}_${someKey(transition)}}_${someKey(transition)}`],
    [0.7, () => `H(${body})`],
    [0.7, () => `${content}.H(${content}.${transition.some('symmetric_key')})`],
  ]);
}

/** Later transitions may expect the message. */
export function send(transition: TransitionDraft, content: string, request?: string): void {
  const text = wrapped(transition, content, 2);
  transition.actions.push(`Snd(${transition.primed(text)})`);
  transition.draft.wire.push({ text, by: transition.role, request });
}

/** Gives something away, so that a verdict turns on whether the transition can fire. */
export function leak(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const treasures = draft.treasures.filter((name) => !draft.types.has(name) || transition.has(name));
  const collections = heldCollections(transition);
  const opaque = transition.locals('message');
  const text = draft.choose([
    [treasures.length > 0 && 6, () => transition.value(random.pick(treasures))],
    [treasures.length > 0 && 3, () => `{${transition.value(random.pick(treasures))}}_${transition.primed(someKey(transition))}`],
    [transition.found.length > 0 && 12, () => `${random.pick(transition.found)}'`],
    [2, () => transition.value(transition.anything())],
    [1, () => transition.value(transition.some('symmetric_key'))],
    [collections.length > 0 && 2.5, () => transition.primed(random.pick(collections).name)],
    [collectionsAt(transition, false).length > 0 && 0.7, () => `{${random.pick(collectionsAt(transition, false)).name}}_Kab`],
    [draft.has('key-pairs') && 1, () => `inv(${transition.value(transition.some('public_key'))})`],
    [opaque.length > 0 && 6, () => `inv(${transition.primed(random.pick(opaque))})`],
  ]);
  transition.actions.push(`Snd(${text})`);
}

/** A variable that cancels out can take any value, which later steps may then use. */
function masked(transition: TransitionDraft, pattern: string): string {
  const mask = `${transition.target('text')}'`;
  return transition.random.chance(0.75) ? `xor(xor(${pattern}, ${mask}), ${mask})` : `exp(exp(${pattern}, ${mask}), inv(${mask}))`;
}

function receivePattern(transition: TransitionDraft, text: string): void {
  const pattern = transition.primed(text);
  const isMasked = transition.draft.has('cancelling') && !transition.isEndless && transition.random.chance(0.6);
  transition.conditions.push(`Rcv(${isMasked ? masked(transition, pattern) : pattern})`);
}

/** The role checks what it has, and learns the rest. It may also leave a name open, or take a part unseen. */
function expect(transition: TransitionDraft, { text, request }: Sent): void {
  const { draft, random } = transition;
  const open = /\b[AB]\b/.test(text) && random.chance(0.3) ? transition.target('agent') : undefined;
  const named = (some: string): string => some.replace(VARIABLE, (name) => (name === transition.partner ? (open ?? name) : name));
  const unseen = (sort: Sort) => (part: string) => (draft.has('computed') && random.chance(0.4) ? transition.target(sort) : part);
  const pattern = named(text).replace(/H\(N\d+\)/, unseen('hash(text)')).replace(/\{N\d+\}_K\w+/, unseen('{text}_symmetric_key'));
  for (const name of pattern.match(VARIABLE) ?? []) {
    const isRenewed = draft.sortOf(name) !== undefined && !draft.parameters.has(name) && random.chance(0.15);
    if (draft.types.has(name) && (isRenewed || !transition.has(name))) transition.changed.add(name);
  }
  const isNamed = open === undefined || pattern.includes(open);
  receivePattern(transition, isNamed ? pattern : `${open}.${pattern}`);
  if (request?.match(VARIABLE)?.every((name) => transition.has(name))) transition.actions.push(transition.primed(named(request)));
}

/** A message that no honest agent need send. */
function expectAnew(transition: TransitionDraft): void {
  const { draft, role, random } = transition;
  const sort = draft.choose<Sort>([
    [4, () => draft.someSort()],
    [draft.has('maps') || draft.has('loops') ? 3 : 1, () => 'agent'],
    [draft.has('maps') && 2, () => 'symmetric_key'],
    [draft.has('key-pairs') && 1, () => 'public_key'],
    [draft.has('messages') && 8, () => 'message'],
  ]);
  const isCheck = transition.isEndless || (transition.locals().length > 0 && random.chance(0.3));
  const content = isCheck ? transition.anything() : transition.target(sort);
  const clear = role.transitions.length === 0 ? 80 : 25;
  receivePattern(transition, draft.sortOf(content) === 'message' ? content : wrapped(transition, content, clear));
}

export function receive(transition: TransitionDraft): void {
  const { draft, role, random } = transition;
  const foreignMaps = draft.collections.filter(({ name, isMap }) => isMap && !transition.has(name));
  const readable = draft.wire.filter(({ text }) => !foreignMaps.some(({ name }) => text.includes(name)));
  const foreign = readable.filter(({ by }) => by !== role);
  draft.choose([
    [role.transitions.length === 0 && foreign.length === 0 ? 5 : 2, () => void transition.conditions.push('Rcv(start)')],
    [foreign.length > 0 && 8, () => expect(transition, random.chance(0.7) ? foreign[foreign.length - 1] : random.pick(foreign))],
    [readable.length > 0 && 1, () => expect(transition, random.pick(readable))],
    [2.5, () => expectAnew(transition)],
  ]);
}
