// Sets and maps: where they live, how they are tested and looked up, and how they change.
import { ENUMERATION, type Collection, type Draft, type Sort } from './draft';
import type { TransitionDraft } from './transition';

type Shape = Pick<Collection, 'fields' | 'isMap'>;

/** The first use of a collection. One that is read starts with members, and one that is replaced needs no first value. */
type Purpose = 'read' | 'change' | 'replace';

function typeOf({ fields, isMap }: Shape): string {
  if (isMap) return `${fields.slice(0, -1).join('.')} -> ${fields.at(-1)}`;
  return fields.length > 1 ? `(${fields.join('.')}) set` : `${fields[0]} set`;
}

const memberOf = ({ isMap }: Shape, parts: readonly string[]): string =>
  isMap && parts.length > 2 ? `(${parts.slice(0, -1).join('.')}).${parts.at(-1)}` : parts.join('.');

/** A map has most keys, and one entry for each. */
function constantMembers(draft: Draft, shape: Shape, isTested: boolean): string {
  const { fields, isMap } = shape;
  const keys = fields.length === 2 ? [['a'], ['b'], ['i']] : [['a', 'b'], ['b', 'a'], ['a', 'i'], ['i', 'b']];
  const size = draft.random.weighted([[isTested ? 0.3 : 3, 0], [2, 1], [2, 2]]);
  const tuples = isMap
    ? keys.filter(() => draft.random.chance(0.9)).map((key) => [...key, draft.constant(fields[key.length])])
    : Array.from({ length: size }, () => fields.map((sort) => draft.constant(sort)));
  return `{${[...new Set(tuples.map((parts) => memberOf(shape, parts)))].join(', ')}}`;
}

function create(transition: TransitionDraft, shape: Shape, purpose: Purpose): Collection {
  const { draft, role, random } = transition;
  const [stem, type, members] = [shape.isMap ? 'Map' : 'Set', typeOf(shape), constantMembers(draft, shape, purpose === 'read')];
  const local = (): Collection => {
    const name = draft.declare(stem, type);
    if (purpose !== 'replace' || random.chance(shape.isMap ? 0.3 : 0.7)) {
      role.init.push(`${name} := ${members}`);
      role.held.add(name);
    }
    return { ...shape, name };
  };
  const global = (): Collection => {
    const variable = draft.declare(`All${stem}`, type);
    draft.globals.set(variable, members);
    if (random.chance(0.35)) draft.disclosed.push(random.pick([variable, variable, variable, `{${variable}}`, `{${variable}}_kx`]));
    return { ...shape, name: draft.parameter(stem, type, () => variable) };
  };
  // One set under two names.
  const twins = [...draft.globals.keys()].filter((variable) => variable.startsWith('All') && draft.types.get(variable) === type);
  const collection = draft.choose([
    [twins.length > 0 && 6, () => ({ ...shape, name: draft.parameter(stem, type, () => twins[0]) })],
    [purpose === 'replace' ? 8 : 3, local],
    [2, () => ({ ...shape, name: draft.parameter(stem, type, () => members) })],
    [3, global],
  ]);
  draft.collections.push(collection);
  return collection;
}

export const heldCollections = (transition: TransitionDraft): Collection[] =>
  transition.draft.collections.filter(({ name }) => transition.has(name));

/** The sets, or the maps, that the role has and the transition has not changed. */
export const collectionsAt = (transition: TransitionDraft, isMap: boolean): Collection[] =>
  heldCollections(transition).filter((collection) => collection.isMap === isMap && !transition.changed.has(collection.name));

function someSet(transition: TransitionDraft, purpose: Purpose): Collection {
  const { draft, random } = transition;
  const sets = collectionsAt(transition, false);
  if (sets.length > 0 && random.chance(0.85)) return random.pick(sets);
  if (sets.length > 0 && random.chance(0.5)) return create(transition, random.pick(sets), purpose);
  const fields = random.weighted<Sort[]>([
    [6, ['text']],
    [2, ['symmetric_key']],
    [transition.locals('agent').length > 0 ? 8 : 1, ['agent']],
    [1.5, ['agent', 'symmetric_key']],
    [0.5, ['agent', 'text']],
    [draft.has('enumerations') ? 2 : 0, [ENUMERATION]],
    [draft.has('order') ? 6 : 0, ['nat']],
  ]);
  return create(transition, { fields, isMap: false }, purpose);
}

/** A set of agents, to share a secret with. */
export function someGroup(transition: TransitionDraft): string {
  const groups = collectionsAt(transition, false).filter(({ fields }) => fields.join() === 'agent');
  return (groups.at(0) ?? create(transition, { fields: ['agent'], isMap: false }, 'read')).name;
}

const mapShape = ({ random }: TransitionDraft, result: Sort): Shape => ({
  fields: random.chance(0.3) ? ['agent', 'agent', result] : ['agent', result],
  isMap: true,
});

/** A look-up such as `Map1(B)`, without primes. */
export function lookUp(transition: TransitionDraft, result: Sort): string {
  const maps = heldCollections(transition).filter(({ fields, isMap }) => isMap && fields.at(-1) === result);
  const { name, fields } = maps.length > 0 ? transition.random.pick(maps) : create(transition, mapShape(transition, result), 'read');
  const last = transition.some('agent');
  return fields.length === 2 ? `${name}(${last})` : `${name}(${last === 'A' ? 'B' : 'A'}, ${last})`;
}

/** A key that the call of the role looks up. */
export function keyFromDirectory(draft: Draft): string {
  const directory = draft.declare('Directory', 'agent -> symmetric_key');
  draft.globals.set(directory, '{a.kx, b.ky, i.ki}');
  if (draft.random.chance(0.4)) draft.disclosed.push(directory);
  return draft.parameter('Key', 'symmetric_key', ({ B }) => `${directory}(${B})`);
}

const someMember = (transition: TransitionDraft, shape: Shape): string =>
  memberOf(shape, shape.fields.map((sort) => transition.value(transition.some(sort))));

/** Tests a member, or finds one. Often the member then leaves the set, as a token does. */
export function requireMember(transition: TransitionDraft): void {
  const { random, changed } = transition;
  const { name, fields } = someSet(transition, 'read');
  const isReceived = (sort: Sort): boolean => transition.locals(sort).some((local) => changed.has(local));
  const parts = fields.map((sort) => (random.chance(isReceived(sort) ? 0.3 : 0.85) ? transition.target(sort) : transition.some(sort)));
  const member = transition.primed(parts.join('.'));
  transition.conditions.push(`in(${member}, ${name})`);
  transition.found.push(...parts.filter((part) => changed.has(part)));
  if (!random.chance(0.4)) return;
  transition.actions.push(`${name}' := delete(${member}, ${name})`);
  changed.add(name);
}

/** A variable that occurs nowhere else ranges over all values. */
export function forbidMember(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const { name, fields } = someSet(transition, 'read');
  const parts = fields.map((sort) => (random.chance(0.15) ? `${draft.variable(sort)}'` : transition.value(transition.some(sort))));
  transition.conditions.push(`not(in(${parts.join('.')}, ${name}))`);
}

function assign(transition: TransitionDraft, { name }: Collection, value: string): void {
  transition.actions.push(`${name}' := ${value}`);
  transition.changed.add(name);
}

export function updateSet(transition: TransitionDraft): void {
  const { draft, random } = transition;
  const set = someSet(transition, 'change');
  const update = (inner: string): string => `${random.chance(0.75) ? 'cons' : 'delete'}(${someMember(transition, set)}, ${inner})`;
  const twins = collectionsAt(transition, false).filter((other) => other !== set && other.fields.join() === set.fields.join());
  assign(transition, set, draft.choose([
    [10, () => update(set.name)],
    [1.5, () => update(update(set.name))],
    [twins.length > 0 && 2, () => random.pick(twins).name],
  ]));
}

export function writeOutSet(transition: TransitionDraft): void {
  const set = someSet(transition, 'replace');
  const members = Array.from({ length: transition.random.pick([0, 1, 1, 1, 2]) }, () => someMember(transition, set));
  assign(transition, set, `{${members.join(', ')}}`);
}

export function assignMap(transition: TransitionDraft): void {
  const { random } = transition;
  const maps = collectionsAt(transition, true);
  const result = random.chance(0.75) ? 'symmetric_key' : 'text';
  const map = maps.length > 0 && random.chance(0.4) ? random.pick(maps) : create(transition, mapShape(transition, result), 'replace');
  const value = transition.primed(transition.some(map.fields[map.fields.length - 1]));
  const agent = transition.primed(transition.some('agent'));
  const keys = map.fields.length === 2 ? random.pick([['A'], ['B'], ['A', 'B'], [agent]]) : ['(A.B)'];
  const entries = keys.map((key) => `${key}.${value}`);
  const isExtended = transition.has(map.name) && random.chance(0.35);
  assign(transition, map, isExtended ? `cons(${entries[0]}, ${map.name})` : `{${entries.join(', ')}}`);
}
