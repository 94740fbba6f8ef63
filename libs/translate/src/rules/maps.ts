// A variable of a function type holds a map, which is a set of entries, or a function, which is only a name.
// This finds out which, from the values that the instances start with and those that the transitions give.
import {
  actionsOf, assignmentsIn, functionTypeOf, isSetUpdate, operandsOfTransition, sameType, subexpressions, typeOf, variablesIn,
  type BasicRole, type Expression, type Model, type Scope, type Type,
} from '@avispa/hlpsl';
import type { IfTerm } from '@avispa/if';
import { PLACEHOLDERS } from '../if-types';
import type { Instance, Scenario } from '../scenario/instantiate';

export type Holding = 'map' | 'function';

/** The ways to write an entry for two keys: `(a.b).v`, `a.b.v` and `a.{b.v}`. */
export type Spelling = 'tupled' | 'flat' | 'nested';

export interface MapVariable {
  readonly holdings: readonly Holding[];
  readonly spellings: readonly Spelling[];
}

const entriesIn = (value: Expression): readonly Expression[] => {
  if (value.kind === 'set') return value.members;
  return isSetUpdate(value) ? [value.element, ...entriesIn(value.set)] : [];
};

function spellingOf(startsWithPair: boolean, endsWithPair: boolean): Spelling {
  if (startsWithPair) return 'tupled';
  return endsWithPair ? 'flat' : 'nested';
}

/** What the whole model says about maps. */
export interface MapUse {
  readonly sets: Scenario['sets'];
  /** The entries that transitions write, each with the type of its map. */
  readonly written: readonly { readonly map: Type; readonly spelling: Spelling }[];
  readonly hasMaps: boolean;
}

export function mapUseOf(model: Model, { sets }: Scenario): MapUse {
  const written = [...model.roles.values()].flatMap((role) => {
    const scope = model.scopeOf(role);
    return assignmentsIn(actionsOf(role)).flatMap(({ target, value }) => entriesIn(value).flatMap((entry) => {
      const type = typeOf(entry, scope);
      if (type.kind !== 'pair') return [];
      return [{ map: typeOf(target, scope), spelling: spellingOf(type.left.kind === 'pair', type.right.kind === 'pair') }];
    }));
  });
  const startsWithEntries = [...sets.values()].some((members) => members.some(({ name }) => name === 'pair'));
  return { sets, written, hasMaps: startsWithEntries || written.length > 0 };
}

function holdingsOf(role: BasicRole, scope: Scope, instances: readonly Instance[], { sets, hasMaps }: MapUse): Map<string, Set<Holding>> {
  const applicable = [...scope.variables.values()].filter(({ type }) => functionTypeOf(type) !== undefined);
  const holdings = new Map(applicable.map(({ name }) => [name, new Set<Holding>()]));
  const add = (name: string, more: Iterable<Holding>): void => [...more].forEach((holding) => holdings.get(name)?.add(holding));
  const ofGround = ({ name }: IfTerm): Holding[] => (name === PLACEHOLDERS.message ? [] : [sets.has(name) ? 'map' : 'function']);
  for (const name of holdings.keys()) add(name, instances.flatMap(({ values }) => ofGround(values.get(name) as IfTerm)));

  const either: Holding[] = hasMaps ? ['map', 'function'] : ['function'];
  for (const transition of role.transitions) {
    const assigned = new Set(transition.actions.flatMap((action) => (action.kind === 'application' ? [] : [action.target.name])));
    const operands = operandsOfTransition(transition);
    for (const { name, primed } of variablesIn(operands)) if (primed && !assigned.has(name)) add(name, either);
    for (const { set } of subexpressions(operands).filter(isSetUpdate)) if (set.kind === 'variable') add(set.name, ['map']);
  }
  const ofValue = (value: Expression): Iterable<Holding> => {
    if (value.kind === 'set' || isSetUpdate(value)) return ['map'];
    if (value.kind === 'constant') return ['function'];
    return (value.kind === 'variable' && holdings.get(value.name)) || either;
  };
  const changes = actionsOf(role).filter((action) => action.kind !== 'application');
  const total = (): number => [...holdings.values()].reduce((count, { size }) => count + size, 0);
  for (let before = -1; before !== total(); ) {
    before = total();
    for (const change of changes) add(change.target.name, change.kind === 'generation' ? ['function'] : ofValue(change.value));
  }
  return holdings;
}

function spellingsOf(type: Type, initial: readonly IfTerm[], isReplaced: boolean, { written }: MapUse): Spelling[] {
  const declared: Spelling = type.kind === 'function' && functionTypeOf(type.result) ? 'nested' : 'tupled';
  const found = [
    ...initial.filter(({ name }) => name === 'pair').map(({ args }) => spellingOf(args[0].name === 'pair', args[1].name === 'pair')),
    ...written.filter(({ map }) => sameType(map, type)).map(({ spelling }) => spelling),
  ].map((spelling) => (spelling === 'nested' ? declared : spelling));
  return [...new Set(found.length === 0 || isReplaced ? [declared, ...found] : found)];
}

/** The variables of the role that may hold a map. */
export function mapVariables(role: BasicRole, scope: Scope, instances: readonly Instance[], use: MapUse): Map<string, MapVariable> {
  const replaced = new Set(role.transitions.flatMap((transition) => {
    const copies = assignmentsIn(transition.actions).filter(({ value }) => entriesIn(value).length === 0).map(({ target }) => target);
    return [...copies, ...variablesIn(operandsOfTransition(transition)).filter(({ primed }) => primed)].map(({ name }) => name);
  }));
  const maps = new Map<string, MapVariable>();
  for (const [name, held] of holdingsOf(role, scope, instances, use)) {
    const type = scope.variables.get(name)?.type as Type;
    if (type.kind === 'function' && !held.has('map')) continue;
    const initial = instances.flatMap(({ values }) => use.sets.get(values.get(name)?.name ?? '') ?? []);
    const spellings = spellingsOf(type, initial, replaced.has(name), use);
    maps.set(name, { holdings: type.kind === 'function' ? [...held] : ['map'], spellings });
  }
  return maps;
}
