// A map is a set of pairs, so looking up a key is finding a member, and a transition whose key has no entry cannot fire.
// Where a look-up can succeed in several ways, each way gives a rule of its own.
import { applyingOf, atomic, functionTypeOf, typeOf, type Application, type Type } from '@avispa/hlpsl';
import { printIfTerm, type IfCondition, type IfTerm } from '@avispa/if';
import { fails, holds, INTRUDER, isVariable, joined, sameTerm, term } from '../terms';
import type { Choices } from './choices';
import type { Holding, Spelling } from './maps';
import type { RoleFrame } from './role-frame';

/** What the actions have done to sets so far. A primed map shows it. */
export interface Changes {
  readonly added: () => readonly IfTerm[];
  readonly deleted: () => readonly IfTerm[];
  /** Whether the term is a set that this transition writes out. */
  readonly isWritten: (map: IfTerm) => boolean;
  /** Whether the terms hold a fresh value, which no stored member does. */
  readonly isFresh: (terms: readonly IfTerm[]) => boolean;
  readonly mayEqual: (one: IfTerm, other: IfTerm) => boolean;
}

const NO_CHANGES: Changes = { added: () => [], deleted: () => [], isWritten: () => false, isFresh: () => false, mayEqual: () => true };

interface Way {
  readonly value: IfTerm;
  readonly entries: readonly IfTerm[];
  readonly conditions: readonly IfCondition[];
}

/** `Keys(A.B)` is `Keys(A,B)`. */
const fieldsOfKey = (key: IfTerm, type: Type | undefined): IfTerm[] =>
  (key.name === 'pair' && type?.kind === 'pair' ? [key.args[0], ...fieldsOfKey(key.args[1], type.right)] : [key]);

const fieldTypes = (type: Type): Type[] => (type.kind === 'pair' ? [type.left, ...fieldTypes(type.right)] : [type]);

const fieldsOf = (key: IfTerm): IfTerm[] => (key.name === 'pair' ? [key.args[0], ...fieldsOf(key.args[1])] : [key]);

/** For a type such as `agent.agent -> agent -> text`: the entries `(a.b).{c.v}`, `a.b.{c.v}`, `(a.b).c.v` and `a.b.c.v`. */
function pathsThrough(keyLengths: readonly number[], args: readonly IfTerm[]): IfTerm[][][] {
  const left = [...args];
  const keys = keyLengths.map((length, index) => joined('pair', left.splice(0, index + 1 < keyLengths.length ? length : left.length)));
  return [keys.map((key) => [key]), keys.map(fieldsOf), [keys], [keys.flatMap(fieldsOf)]];
}

export class LookUps {
  /** The members that must be there. */
  readonly entries: IfTerm[] = [];
  readonly conditions: IfCondition[] = [];
  private readonly holdings = new Map<string, Holding>();
  private variables = 0;

  constructor(
    private readonly frame: RoleFrame,
    private readonly choices: Choices,
    private readonly prefix: string,
    private readonly changes: Changes = NO_CHANGES,
  ) {}

  /** Nothing if what is applied is a function. */
  valueOf(application: Application, map: IfTerm, args: readonly IfTerm[]): IfTerm | undefined {
    const { callee } = application;
    const variable = this.frame.maps.get(callee.name);
    if (variable === undefined || this.holdingOf(map, variable.holdings) === 'function') return undefined;
    const isPrimed = callee.kind === 'variable' && callee.primed;
    const type = typeOf(application, this.frame.scope);
    const path = this.pathOf(application, args, variable.spellings);
    return path.reduce((outer, keys, index) => this.find(outer, keys, index + 1 < path.length ? { kind: 'set' } : type, isPrimed), map);
  }

  /** For each map that the look-up leads through, the fields with which its entry begins. */
  private pathOf(application: Application, args: readonly IfTerm[], spellings: readonly Spelling[]): (readonly IfTerm[])[] {
    const { scope } = this.frame;
    const { keyLengths = [] } = applyingOf(application, scope) ?? {};
    const arrows = keyLengths.length;
    if (arrows > 1 && (arrows < args.length || args.some(({ name }) => name === 'pair'))) return this.choices.pick(pathsThrough(keyLengths, args));
    const keyType = functionTypeOf(typeOf(application.callee, scope))?.argument;
    const keys = args.length === 1 ? fieldsOfKey(args[0], keyType) : args;
    if (keys.length === 1) {
      const mayBeFlat = keyType?.kind === 'pair' && isVariable(keys[0]) && spellings.includes('flat');
      return [mayBeFlat && this.choices.pick([false, true]) ? this.opened(keys[0], keyType) : keys];
    }
    const spelling = this.choices.pick(spellings);
    if (spelling === 'nested') return keys.map((key) => [key]);
    return [spelling === 'flat' ? keys : [joined('pair', keys)]];
  }

  /** A variable for each field of the concatenation that the key holds. */
  private opened(key: IfTerm, type: Type): IfTerm[] {
    const fields = fieldTypes(type).map((field) => this.newVariable(field));
    this.conditions.push(holds(term('equal', key, joined('pair', fields))));
    return fields;
  }

  /** A function is told from a map by having no entries. */
  private holdingOf(map: IfTerm, possible: readonly Holding[]): Holding {
    if (possible.length === 1 || this.changes.isWritten(map)) return 'map';
    if (this.changes.isFresh([map]) || !isVariable(map)) return 'function';
    const known = this.holdings.get(printIfTerm(map));
    if (known !== undefined) return known;
    const holding = this.choices.pick(possible);
    this.holdings.set(printIfTerm(map), holding);
    if (holding === 'function') this.conditions.push(fails(term('contains', this.newVariable(atomic('message')), map)));
    return holding;
  }

  private find(map: IfTerm, keys: readonly IfTerm[], type: Type, isPrimed: boolean): IfTerm {
    const value = this.newVariable(type);
    const inMap = (memberships: readonly IfTerm[]): IfTerm[] =>
      memberships.filter(({ args }) => isPrimed && sameTerm(args[1], map)).map(({ args }) => args[0]);
    const ways = [
      ...this.stored(map, keys, value, inMap(this.changes.deleted())),
      ...inMap(this.changes.added()).flatMap((member) => this.justAdded(member, keys, value)),
    ];
    const none: Way = { value: this.frame.vocabulary.placeholder(type), entries: [], conditions: [fails(term('equal', INTRUDER, INTRUDER))] };
    const way = ways.length === 0 ? none : this.choices.pick(ways);
    this.entries.push(...way.entries);
    this.conditions.push(...way.conditions);
    return way.value;
  }

  private stored(map: IfTerm, keys: readonly IfTerm[], value: IfTerm, deleted: readonly IfTerm[]): Way[] {
    if (this.changes.isWritten(map) || this.changes.isFresh([map, ...keys])) return [];
    const entry = joined('pair', [...keys, value]);
    const conditions = deleted.filter((member) => !this.changes.isFresh([member])).map((member) => fails(term('equal', entry, member)));
    return [{ value, entries: [term('contains', entry, map)], conditions }];
  }

  private justAdded(member: IfTerm, keys: readonly IfTerm[], value: IfTerm): Way[] {
    const conditions: IfCondition[] = [];
    const canEqual = (left: IfTerm, right: IfTerm): boolean => {
      if (left.name === 'pair' && right.name === 'pair') return left.args.every((part, index) => canEqual(part, right.args[index]));
      if (sameTerm(left, right)) return true;
      conditions.push(holds(term('equal', left, right)));
      return this.changes.mayEqual(left, right);
    };
    let rest = member;
    for (const [index, key] of keys.entries()) {
      if (rest.name !== 'pair') {
        return canEqual(rest, joined('pair', [...keys.slice(index), value])) ? [{ value, entries: [], conditions }] : [];
      }
      if (!canEqual(rest.args[0], key)) return [];
      rest = rest.args[1];
    }
    return [{ value: rest, entries: [], conditions }];
  }

  private newVariable(type: Type): IfTerm {
    return this.frame.vocabulary.ownVariable(`${this.prefix}_${++this.variables}`, type);
  }
}
