// The values with which instances start must have the declared types, or the typed model passes them by.
import { functionTypeOf, isSetUpdate, showType, type BasicRole, type Type } from '@avispa/hlpsl';
import { printIfTerm, printIfType, type IfTerm, type IfType } from '@avispa/if';
import type { Context } from '../context';
import { PLACEHOLDERS } from '../if-types';
import type { Vocabulary } from '../vocabulary';
import { sourceOf, type Instance, type Scenario } from './instantiate';

function hasType(value: IfTerm, type: IfType, vocabulary: Vocabulary): boolean {
  if (type.kind === 'enumeration') return type.members.includes(value.name) || value.name === PLACEHOLDERS.message;
  if (type.name === 'message') return true;
  if (value.name === 'inv' && value.args[0].name === 'inv') return hasType(value.args[0].args[0], type, vocabulary);
  const own = vocabulary.typeOfAtom(value.name);
  if (type.name === 'set') return own.kind === 'named' && own.name === 'set';
  if (type.args.length === 0) return value.args.length === 0 && printIfType(own) === type.name;
  return value.name === type.name && value.args.every((part, index) => hasType(part, type.args[index], vocabulary));
}

/** The keys of a map are given, so only its values have to fit. They stand last, however many keys there are. */
function fitsAsMember(member: IfTerm, type: Type, vocabulary: Vocabulary): boolean {
  if (type.kind === 'set') return type.element === undefined || hasType(member, vocabulary.ifType(type.element), vocabulary);
  const result = functionTypeOf(type)?.result;
  if (result === undefined) return true;
  const endsWell = ({ name, args }: IfTerm): boolean =>
    name === 'pair' && (hasType(args[1], vocabulary.ifType(result), vocabulary) || endsWell(args[1]));
  return endsWell(member);
}

export function checkInitialValues(context: Context, role: BasicRole, instances: readonly Instance[], { sets }: Scenario): void {
  const { vocabulary, report } = context;
  for (const variable of [...role.parameters, ...role.locals]) {
    const { name, type } = variable;
    const valueIn = ({ values }: Instance): IfTerm => values.get(name) as IfTerm;
    const stuck = instances.find((instance) => !hasType(valueIn(instance), vocabulary.ifType(type), vocabulary));
    if (stuck !== undefined) {
      const given = `Role ${role.name.name} gets ${printIfTerm(valueIn(stuck))} as ${name}, which is no ${showType(type)}.`;
      const message = `${given} In the typed model, the role may never start.`;
      report('ill-typed-value', sourceOf(stuck, variable), message, `Declare ${name} as message.`);
      continue;
    }
    for (const [set, instance] of new Map(instances.map((one) => [valueIn(one).name, one]))) {
      const stray = sets.get(set)?.find((member) => !fitsAsMember(member, type, vocabulary));
      if (stray === undefined) continue;
      const clash = `${name} is ${showType(type)}, but has the member ${printIfTerm(stray)}.`;
      const message = `${clash} In the typed model, a search may never find it.`;
      report('ill-typed-value', sourceOf(instance, variable), message, 'Give the member the declared type, or declare that part as message.');
      break;
    }
  }
}

/** An assignment gives one instance another set, and does not touch the one that it shared. */
export function checkSharedSets({ report }: Context, { instances, sets }: Scenario): void {
  const holders = new Map<string, number>();
  for (const { values } of instances) {
    const held = new Set([...values.values()].map(({ name }) => name).filter((name) => sets.has(name)));
    for (const name of held) holders.set(name, (holders.get(name) ?? 0) + 1);
  }
  const shared = new Map<BasicRole, Set<string>>();
  for (const { role, values } of instances) {
    const names = role.parameters.map(({ name }) => name).filter((name) => (holders.get(values.get(name)?.name ?? '') ?? 0) > 1);
    shared.set(role, new Set([...(shared.get(role) ?? []), ...names]));
  }
  for (const [role, names] of shared) {
    for (const action of role.transitions.flatMap(({ actions }) => actions)) {
      if (action.kind !== 'assignment' || !names.has(action.target.name) || isSetUpdate(action.value)) continue;
      const message = `${action.target.name} is shared with other role instances, which keep the old set and its members.`;
      report('aliased-set', action.span, message, 'Change a shared set with cons and delete.');
    }
  }
}
