// Two roles that exchange messages, so that an honest run exists, and side doors through which an attack can come.
import { MESSAGE, type Term } from '@avispa/terms';
import { assign, type Draft, emptyTransition, type Role, seenBy, type Transition, type View } from './draft';
import { Author, initialView, makeFresh, patternFor, valuesIn } from './messages';
import { START, TEXT } from './vocabulary';

const DEAD_END = 9;

function newRole(name: string, party: number): Role {
  return { name, party, initialView: initialView(party), mainLine: [], branches: [] };
}

export function viewAt(role: Role, state: number): View {
  return role.mainLine[state - 1]?.view ?? role.initialView;
}

function advance(role: Role): Transition {
  const state = role.mainLine.length;
  role.mainLine.push(emptyTransition(state, state + 1, viewAt(role, state)));
  return role.mainLine[state];
}

function send(draft: Draft, party: number, transition: Transition, core?: Term): Term {
  const size = draft.random.weighted([[1, 0], [5, 1], [6, 2], [3, 3]]);
  const message = new Author(draft, party, transition.view).message(size, core);
  transition.sent.push(seenBy(transition.view, message));
  return message;
}

/** Transforms whatever it is given: wraps it, unwraps it, or passes it from one wrapping into another. */
function service(draft: Draft, party: number, transition: Transition): Transition {
  const { random } = draft;
  const isOpen = draft.uses('forwarding', 0.7) || draft.uses('exp', 0.6) || draft.uses('xor', 0.4);
  const input = isOpen ? draft.newVariable('X', MESSAGE) : draft.newVariable('N', TEXT);
  const outsider = new Author(draft, random.below(2), transition.view);
  transition.received = [seenBy(transition.view, outsider.message(random.pick([0, 0, 1, 1, 2]), input))];
  assign(transition, input, input);
  const author = new Author(draft, party, transition.view);
  transition.sent.push(seenBy(transition.view, author.message(random.pick([0, 1, 1, 1, 2]), random.chance(0.8) ? input : undefined)));
  return transition;
}

function exchange(draft: Draft): Role[] {
  const { random } = draft;
  const roles = [newRole('alice', 0), newRole('bob', 1)];
  const length = random.weighted([[2, 1], [5, 2], [5, 3], [2, 4], [1, 5]]);
  let message: Term = START;
  for (let turn = 0; turn <= length; turn++) {
    const { party } = roles[turn % 2];
    const transition = advance(roles[party]);
    transition.received = [patternFor(message, draft, transition)];
    if (turn < length) message = send(draft, party, transition, random.chance([1, 0.7, 0.25][turn] ?? 0.1) ? makeFresh(draft, transition) : undefined);
    // A value that is given away at the end makes the order of the steps matter.
    else if (random.chance(0.25)) send(draft, party, transition);
  }
  return roles;
}

function addBranch(draft: Draft, role: Role): void {
  const { random } = draft;
  const twin = random.pick(role.mainLine);
  const values = valuesIn(twin.view).filter((value) => !twin.fresh.some((fresh) => fresh === value));
  if (values.length === 0 || random.chance(0.4)) {
    const state = random.below(role.mainLine.length + 1);
    role.branches.push(service(draft, role.party, emptyTransition(state, DEAD_END, viewAt(role, state))));
    return;
  }
  const branch = { ...emptyTransition(twin.from, random.pick([twin.to, DEAD_END]), twin.view), received: twin.received, assigned: [...twin.assigned], fresh: twin.fresh };
  const [left, right] = [random.pick(values), new Author(draft, role.party, viewAt(role, twin.from)).value()].map((side) => seenBy(twin.view, side));
  if (left !== right) {
    branch.conditions.push({ kind: 'equal', left, right });
    twin.conditions.push({ kind: 'notEqual', left, right });
  }
  send(draft, role.party, branch);
  role.branches.push(branch);
}

/** A loop that makes fresh values never ends, so it is rare. */
function addLoop(draft: Draft, role: Role): void {
  const { random } = draft;
  const last = role.mainLine[role.mainLine.length - 1];
  if (random.chance(last.fresh.length > 0 ? 0.1 : 0.7)) last.to = last.from;
  else role.branches.push(service(draft, role.party, emptyTransition(last.from, last.from, viewAt(role, last.from))));
}

function oracleRole(draft: Draft): Role {
  const role = newRole('oracle', draft.random.below(2));
  do service(draft, role.party, advance(role));
  while (role.mainLine.length < 2 && draft.random.chance(0.25));
  return role;
}

/** The two roles of the exchange come first. */
export function makeRoles(draft: Draft): Role[] {
  const roles = [...exchange(draft), ...(draft.features.has('oracles') ? [oracleRole(draft)] : [])];
  if (draft.features.has('branches')) addBranch(draft, draft.random.pick(roles));
  if (draft.features.has('loops')) addLoop(draft, draft.random.pick(roles));
  return roles;
}
