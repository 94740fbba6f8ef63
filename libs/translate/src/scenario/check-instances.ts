// What shows only once it is known which values a role is given.
import { isAtomic, operandsOfTransition, subexpressions, type BasicRole, type Declaration } from '@avispa/hlpsl';
import { printIfTerm, printIfType, type IfTerm } from '@avispa/if';
import type { Span } from '@avispa/source';
import type { Context } from '../context';
import type { Instance } from './instantiate';

function sourceOf({ role, call }: Instance, variable: Declaration): Span {
  const assignment = role.init.find((entry) => entry.kind === 'assignment' && entry.target.name === variable.name);
  const position = role.parameters.indexOf(variable);
  return (assignment ?? (position < 0 ? variable : call.args[position])).span;
}

function namesUsedAsKeys(role: BasicRole): Set<string> {
  const encryptions = subexpressions(role.transitions.flatMap(operandsOfTransition)).filter((part) => part.kind === 'encryption');
  return new Set(encryptions.flatMap(({ key }) => (key.kind === 'variable' && !key.primed ? [key.name] : [])));
}

export function checkInstances({ vocabulary, report }: Context, role: BasicRole, instances: readonly Instance[]): void {
  const keys = namesUsedAsKeys(role);
  const hasType = (value: IfTerm, name: string): boolean =>
    value.args.length === 0 && printIfType(vocabulary.typeOfAtom(value.name)) === name;
  for (const variable of [...role.parameters, ...role.locals]) {
    const { name, type } = variable;
    if (type.kind !== 'atomic') continue;
    const isWrong = (value: IfTerm): boolean =>
      isAtomic(type, 'message') ? keys.has(name) && (value.name === 'inv' || hasType(value, 'public_key')) : !hasType(value, type.name);
    for (const instance of instances) {
      const value = instance.values.get(name);
      if (value === undefined || !isWrong(value)) continue;
      const given = `Role ${role.name.name} gets ${printIfTerm(value)} as ${name}`;
      if (isAtomic(type, 'message')) {
        report(
          'public-key-as-message',
          sourceOf(instance, variable),
          `${given}, but ${name} is a message, so encryption under it is symmetric.`,
          `Declare ${name} as public_key.`,
        );
      } else {
        report(
          'ill-typed-value',
          sourceOf(instance, variable),
          `${given}, which is no ${type.name}. In the typed model, the role may never start.`,
          `Declare ${name} as message.`,
        );
      }
      break;
    }
  }
}
