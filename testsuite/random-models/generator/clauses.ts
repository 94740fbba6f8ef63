// The conditions and the actions of a transition, drawn from tables of constructs.
import { assignMap, forbidMember, heldCollections, lookUp, requireMember, updateSet, writeOutSet } from './collections';
import { ENUMERATION, type Sort } from './draft';
import { declareSecret, declareSomeSecret, stateFact, testFact, witness } from './events';
import { leak, receive, send } from './messages';
import type { TransitionDraft } from './transition';

/** A value of the variable's type, without primes. */
function counterpart(transition: TransitionDraft, sort: Sort): string {
  if (sort === 'hash(text)') return `H(${transition.some('text')})`;
  if (sort === '{text}_symmetric_key') return `{${transition.some('text')}}_${transition.some('symmetric_key')}`;
  return transition.some(sort === 'message' ? 'text' : sort);
}

function compare(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const name = random.pick(transition.locals());
  const sort = draft.sortOf(name) as Sort;
  const [left, right] = [transition.value(name), transition.primed(counterpart(transition, sort))];
  if (left === right) return;
  const opened = (): string => `{${transition.target('text')}'}_${transition.primed(transition.some('symmetric_key'))}`;
  const isSealed = sort === 'message' || sort === '{text}_symmetric_key';
  transition.conditions.push(draft.choose([
    [3, () => `${left} = ${right}`],
    [3, () => `not(${left} = ${right})`],
    [2, () => `${left} /= ${right}`],
    [draft.has('maps') && sort === 'text' && 5, () => `${left} = ${transition.primed(lookUp(transition, sort))}`],
    [isSealed && 6, () => `${left} = ${opened()}`],
    [isSealed && 2, () => `not(${left} = {${draft.variable('text')}'}_Kab)`],
  ]));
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
    [0.1, () => undefined],
    [transition.locals().length > 0 && 1.5, () => compare(transition)],
    [draft.has('sets') && 5, () => requireMember(transition)],
    [draft.has('sets') && 3.5, () => forbidMember(transition)],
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
  const messages = random.weighted([[1, 0], [20, 1], [isFirst ? 0 : 1, 2]]);
  for (let message = 0; message < messages; message++) receive(transition);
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
