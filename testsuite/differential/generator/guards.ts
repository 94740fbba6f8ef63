// Adds tests and updates of a shared set, equalities and inequalities to the transitions.
import type { Fact } from '@avispa/if';
import { MESSAGE, type Term, type Variable } from '@avispa/terms';
import { partsOf, replacing } from '../problems';
import { assign, type Draft, type Role, seenBy, type Transition } from './draft';
import { Author, valuesIn } from './messages';
import { PARTIES, PASSWORD, STORE, TAG, TEXT, written } from './vocabulary';

export const inStore = (element: Term): Fact => written('contains', element, STORE);

/** A guard cannot speak of a value that its transition has yet to make. */
function testable({ view, fresh }: Transition): Term[] {
  return valuesIn(view).map((value) => seenBy(view, value)).filter((value) => !fresh.includes(value as Variable));
}

function addSetOperation(draft: Draft, role: Role, transition: Transition, isKeyed: boolean): void {
  const { random } = draft;
  const entry = (value: Term): Fact => inStore(isKeyed ? written('pair', PARTIES[0], value) : value);
  const tested = entry(random.pick([TAG, ...testable(transition), ...testable(transition)]));
  const { consumed, conditions, produced, sent, view } = transition;
  const takeOut = (): void => {
    const element = draft.newVariable('E', draft.uses('forwarding', 0.5) ? MESSAGE : TEXT);
    consumed.push(entry(assign(transition, element, element)));
    if (random.chance(0.5)) produced.push(entry(element));
    sent.push(seenBy(view, new Author(draft, role.party, view).message(random.below(2), element)));
  };
  random.weighted<() => unknown>([
    [4, () => produced.push(entry(random.pick([TAG, ...valuesIn(view), ...valuesIn(view)].map((value) => seenBy(view, value)))))],
    [2, () => [consumed.push(tested), produced.push(tested)]],
    [1, () => consumed.push(tested)],
    [2, () => conditions.push({ kind: 'absent', fact: tested })],
    [2, () => [conditions.push({ kind: 'absent', fact: tested }), produced.push(tested)]],
    // Of the type message, for otherwise dropping the types would make the condition stronger.
    [0.7, () => conditions.push({ kind: 'absent', fact: entry(draft.newVariable('Any', MESSAGE)) })],
    [1.5, takeOut],
  ])();
}

/** Gives the set's first elements. */
export function addSetOperations(draft: Draft, roles: readonly Role[]): Term[] {
  const { random } = draft;
  const isKeyed = random.chance(0.25);
  const places = roles.flatMap((role) => [...role.mainLine, ...role.branches].map((transition) => ({ role, transition })));
  for (const { role, transition } of random.shuffled(places).slice(0, 2 + random.below(3))) addSetOperation(draft, role, transition, isKeyed);
  return [TAG, PASSWORD].filter(() => random.chance(0.4)).map((value) => (isKeyed ? written('pair', PARTIES[0], value) : value));
}

/** Receives a part whole and checks it by an equation, at once or, if it binds nothing, in the next transition. */
export function addEquality(draft: Draft, { mainLine }: Role): void {
  const { random } = draft;
  const transition = random.pick(mainLine);
  const parts = [...partsOf(transition.received)].filter((part) => part.kind === 'application');
  if (parts.length === 0) return;
  const [part, whole] = [random.pick(parts), draft.newVariable('Y', MESSAGE)];
  transition.received = transition.received.map(replacing((other) => (other === part ? whole : undefined)));
  transition.assigned.push(whole);
  const bindsNothing = !transition.assigned.some((variable) => partsOf([part]).has(variable));
  ((bindsNothing && mainLine[transition.from + 1]) || transition).conditions.push({ kind: 'equal', left: whole, right: part });
}

export function addInequality(draft: Draft, role: Role): void {
  const { random } = draft;
  const transition = random.pick([...role.mainLine, ...role.branches]);
  const [left, ...others] = random.shuffled(testable(transition));
  if (left === undefined) return;
  const right = random.pick([...others, ...others, TAG, PASSWORD, ...partsOf(role.mainLine[transition.from - 1]?.sent ?? [])]);
  if (right !== left) transition.conditions.push({ kind: 'notEqual', left, right });
}
