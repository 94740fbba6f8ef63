// Computes the ground values with which a role instance starts.
import {
  actionsOf, atomic, operandsOfAction, subexpressions, typeOf,
  type Application, type Assignment, type Role, type Scope, type SetLiteral, type SetUpdate,
} from '@avispa/hlpsl';
import { printIfTerm, type IfTerm } from '@avispa/if';
import type { Context } from '../context';
import { toTerm, type Place } from '../expressions';
import { distinctTerms, joined, sameTerm } from '../terms';

/** The members of each set that has been made, by the set's name. */
export type SetContents = Map<string, readonly IfTerm[]>;

function entryOf(members: readonly IfTerm[], keys: readonly IfTerm[], sets: SetContents): IfTerm | undefined {
  const after = (entry: IfTerm | undefined, key: IfTerm): IfTerm | undefined =>
    entry?.name === 'pair' && sameTerm(entry.args[0], key) ? entry.args[1] : undefined;
  // With two keys, an entry may be written a.b.value, (a.b).value or a.{b.value}.
  const valueAfter = (entry: IfTerm, count: number): IfTerm | undefined => {
    const own = keys.slice(0, count);
    const value = own.reduce(after, entry) ?? after(entry, joined('pair', own));
    return value && count < keys.length ? entryOf(sets.get(value.name) ?? [], keys.slice(count), sets) : value;
  };
  const valueIn = (entry: IfTerm): IfTerm | undefined =>
    keys.map((_, left) => valueAfter(entry, keys.length - left)).find((value) => value !== undefined);
  return members.map(valueIn).find((value) => value !== undefined);
}

/** A place where every variable has the ground value that `valueOf` gives. */
export function groundPlace({ vocabulary, budget, report }: Context, scope: Scope, sets: SetContents, valueOf: (name: string) => IfTerm): Place {
  const membersOf = (expression: SetLiteral | SetUpdate): readonly IfTerm[] => {
    if (expression.kind === 'set') return expression.members.map((member) => toTerm(member, place));
    const element = toTerm(expression.element, place);
    const others = (sets.get(toTerm(expression.set, place).name) ?? []).filter((member) => !sameTerm(member, element));
    return expression.kind === 'cons' ? [...others, element] : others;
  };
  const lookUp = (application: Application, map: IfTerm, keys: readonly IfTerm[]): IfTerm | undefined => {
    const { callee, span } = application;
    const members = sets.get(map.name);
    const value = members && entryOf(members, keys, sets);
    if (members === undefined || value !== undefined) return value;
    const known = distinctTerms(members.flatMap(({ name, args }) => (name === 'pair' ? [args[0]] : []))).map(printIfTerm);
    const hint = known.length === 0 ? 'The map is empty.' : `It has entries for ${known.join(', ')}.`;
    report('missing-map-key', span, `The map ${callee.name} has no entry for ${keys.map(printIfTerm).join(', ')}.`, hint);
    return vocabulary.placeholder(typeOf(application, scope));
  };
  const place: Place = {
    scope,
    vocabulary,
    variable: ({ name }) => valueOf(name),
    lookUp,
    set: (expression) => {
      const members = membersOf(expression);
      const set = vocabulary.newSet(typeOf(expression, scope));
      budget.spend(members, expression.span);
      sets.set(set.name, members);
      return set;
    },
  };
  return place;
}

export type InitialAssignments = ReadonlyMap<string, Assignment>;

/** The assignment that counts for each variable. */
export function initialAssignments({ report }: Context, role: Role): InitialAssignments {
  const assignments = new Map<string, Assignment>();
  for (const entry of role.init.filter((candidate) => candidate.kind === 'assignment')) {
    const { name } = entry.target;
    if (assignments.has(name))
      report('multiple-assignment', entry.span, `${name} is initialised more than once; only the first value counts.`, 'Remove one of them.');
    else assignments.set(name, entry);
  }
  return assignments;
}

/** A map that the transitions add to, and that has no first value, starts empty. */
function emptyMaps({ vocabulary }: Context, role: Role, assignments: InitialAssignments, sets: SetContents): [string, IfTerm][] {
  const unset = role.locals.filter(({ name, type }) => type.kind === 'function' && !assignments.has(name));
  if (unset.length === 0) return [];
  const parts = subexpressions(actionsOf(role).flatMap(operandsOfAction));
  const filled = new Set(parts.flatMap((part) => (part.kind === 'cons' && part.set.kind === 'variable' ? [part.set.name] : [])));
  return unset.filter(({ name }) => filled.has(name)).map(({ name }) => {
    const map = vocabulary.newSet({ kind: 'set' });
    sets.set(map.name, []);
    return [name, map];
  });
}

/** The value of every variable of the role. The order of the assignments in `init` does not matter. */
export function initialValues(context: Context, role: Role, assignments: InitialAssignments, args: readonly IfTerm[], sets: SetContents): Map<string, IfTerm> {
  const { model, vocabulary, budget, report } = context;
  const scope = model.scopeOf(role);
  const passed = new Map(role.parameters.map(({ name }, position) => [name, args[position]]));
  const values = new Map<string, IfTerm>();
  const empty = new Map(emptyMaps(context, role, assignments, sets));
  const pending = new Set<string>();
  const before = (name: string): IfTerm =>
    passed.get(name) ?? empty.get(name) ?? vocabulary.placeholder(scope.variables.get(name)?.type ?? atomic('message'));
  const valueOf = (name: string): IfTerm => {
    const assignment = assignments.get(name);
    if (assignment === undefined) return before(name);
    if (pending.has(name)) {
      if (!passed.has(name))
        report('cyclic-assignment', assignment.span, `The initial value of ${name} depends on itself; there it stands for a placeholder.`, 'Give it a value that does not mention it.');
      return before(name);
    }
    pending.add(name);
    const value = values.get(name) ?? toTerm(assignment.value, place);
    pending.delete(name);
    values.set(name, value);
    return value;
  };
  const place = groundPlace(context, scope, sets, valueOf);
  const all = new Map([...scope.variables.keys()].map((name) => [name, valueOf(name)]));
  budget.spend([...all.values()], role.name.span);
  return all;
}
