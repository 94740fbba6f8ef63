// The conditions and the actions of a transition, drawn from tables of constructs.
import { assignMap, forbidMember, heldCollections, lookUp, requireMember, updateSet, writeOutSet } from './collections';
import { CONSTANTS, ENUMERATION, type Sort } from './draft';
import { declareSecret, declareSomeSecret, stateFact, testFact, witness } from './events';
import { leak, receive, send } from './messages';
import type { TransitionDraft } from './transition';

function compare(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const left = transition.anything();
  const sort = draft.sortOf(left) ?? 'text';
  const other = sort === 'hash(text)' ? `H(${transition.some('text')})` : transition.some(sort in CONSTANTS ? sort : 'text');
  const right = draft.has('maps') && sort === 'text' && random.chance(0.4) ? lookUp(transition, sort) : other;
  if (left === right || !draft.types.has(left)) return;
  const equation = `${transition.value(left)} = ${transition.primed(right)}`;
  transition.conditions.push(right === other && random.chance(0.65) ? `not(${equation})` : equation);
}

function order(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const limit = draft.constant('nat');
  const bound = random.chance(0.4) ? draft.parameter('Limit', 'nat', () => limit) : transition.some('nat');
  const comparison = random.shuffled([transition.value(transition.some('nat')), transition.primed(bound)]).join(' <= ');
  transition.conditions.push(random.chance(0.2) ? `not(${comparison})` : comparison);
}

function requireIgnorance(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const own = [...transition.role.made].filter((name) => transition.role.held.has(name));
  const unknown = draft.choose([
    [own.length > 0 && 6, () => random.pick(own)],
    [3, () => random.pick(['t2', 's1', 's2', 'Kab', 'Kx'])],
    [0.3, () => transition.anything()],
  ]);
  transition.conditions.push(`not(iknows(${transition.role.held.has(unknown) ? unknown : transition.primed(unknown)}))`);
}

function addGuard(transition: TransitionDraft): void {
  const { draft } = transition;
  draft.choose([
    [1.5, () => compare(transition)],
    [draft.has('sets') && 5, () => requireMember(transition)],
    [draft.has('sets') && 2.5, () => forbidMember(transition)],
    [draft.has('order') && 6, () => order(transition)],
    [draft.has('ignorance') && 6, () => requireIgnorance(transition)],
    [draft.facts.length > 0 && 3, () => testFact(transition)],
  ]);
}

/** Some of these store a value that the variable's type cannot hold. */
function assignValue(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const now = (sort: Sort): string => transition.value(transition.some(sort));
  const successor = (): string => draft.parameter('Next', 'nat -> nat', () => 'next');
  const [sort, value] = draft.choose<[Sort, string]>([
    [1, () => ['text', now('text')]],
    [draft.has('order') && 4, () => ['nat', now('nat')]],
    [draft.has('enumerations') && 2, () => [ENUMERATION, now(ENUMERATION)]],
    [draft.has('key-pairs') && 0.5, () => ['public_key', now('public_key')]],
    [draft.has('maps') && 2, () => ['symmetric_key', transition.primed(lookUp(transition, 'symmetric_key'))]],
    [draft.has('computed') && 3, () => ['hash(text)', `H(${now('text')})`]],
    [draft.has('computed') && 1, () => ['symmetric_key', `H(${now('text')})`]],
    [draft.has('computed') && 1, () => ['nat', `${successor()}(${now('nat')})`]],
    [draft.has('messages') && 3, () => ['message', random.chance(0.5) ? `inv(${now('public_key')})` : now('public_key')]],
    [draft.has('messages') && 1, () => ['message', `${now('text')}.${now('agent')}`]],
  ]);
  transition.actions.push(`${transition.target(sort)}' := ${value}`);
}

function addChange(transition: TransitionDraft): void {
  const { draft, isEndless } = transition;
  const assigns = draft.has('order') || draft.has('computed') || draft.has('messages');
  draft.choose([
    [assigns ? 5 : 0.7, () => assignValue(transition)],
    [draft.has('sets') && 5, () => updateSet(transition)],
    [draft.has('sets') && !isEndless && (draft.has('loops') ? 9 : 1.5), () => writeOutSet(transition)],
    [draft.has('maps') && !isEndless && 3, () => assignMap(transition)],
    [draft.has('facts') && 8, () => stateFact(transition)],
  ]);
}

function makeFresh(transition: TransitionDraft): string {
  const name = transition.target(transition.draft.someSort());
  transition.actions.push(`${name}' := new()`);
  transition.role.made.add(name);
  return name;
}

/** `isLast` if no transition of the model is made after it, so that nobody would expect its message. */
export function fill(transition: TransitionDraft, isLast: boolean): void {
  const { draft, role, random, isEndless } = transition;
  const isFirst = draft.roles.every(({ transitions }) => transitions.length === 0);
  receive(transition);
  if (isEndless) requireMember(transition);
  for (const probability of isFirst ? [0.15] : isLast ? [0.8, 0.2] : [0.45]) if (random.chance(probability)) addGuard(transition);
  const fresh = !isEndless && random.chance(isFirst ? 0.85 : 0.35) ? makeFresh(transition) : undefined;
  for (const probability of [0.7, 0.25]) if (random.chance(probability)) addChange(transition);
  if (fresh !== undefined && random.chance(0.5)) declareSecret(transition, fresh);
  else if (random.chance(0.2) || (isLast && draft.goals.size === 0)) declareSomeSecret(transition);
  if (random.chance(isLast ? 0.3 : 0.8)) {
    const sets = heldCollections(transition).filter(({ isMap }) => !isMap);
    const content = sets.length > 0 && random.chance(0.15) ? random.pick(sets).name : (fresh ?? transition.anything());
    const isAwaited = !isLast && draft.roles.some(({ player }) => player !== role.player);
    send(transition, content, isAwaited && random.chance(0.45) ? witness(transition, content) : undefined);
  }
  if (random.chance(isLast ? 0.6 : isFirst ? 0.15 : 0.25)) leak(transition);
}
