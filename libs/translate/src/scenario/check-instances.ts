// What shows only once it is known which values a role is given.
import { EVENTS, groupBy, isAtomic, operandsOfTransition, statedFacts, subexpressions, type BasicRole, type Declaration } from '@avispa/hlpsl';
import { printIfTerm, printIfType, type IfTerm } from '@avispa/if';
import type { Span } from '@avispa/source';
import type { Context } from '../context';
import { checkAgreements } from './check-agreements';
import type { Instance, Scenario } from './instantiate';
import { checkIntruderKeys } from './intruder-keys';

function sourceOf({ role, call }: Instance, variable: Declaration): Span {
  const assignment = role.init.find((entry) => entry.kind === 'assignment' && entry.target.name === variable.name);
  const position = role.parameters.indexOf(variable);
  return (assignment ?? (position < 0 ? variable : call.args[position])).span;
}

function namesUsedAsKeys(role: BasicRole): Set<string> {
  const encryptions = subexpressions(role.transitions.flatMap(operandsOfTransition)).filter((part) => part.kind === 'encryption');
  return new Set(encryptions.flatMap(({ key }) => (key.kind === 'variable' && !key.primed ? [key.name] : [])));
}

function checkInstances({ vocabulary, report }: Context, role: BasicRole, instances: readonly Instance[]): void {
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

/** A role without events may well be a spare part, so only one that speaks to the goals is missed. */
function checkRolesArePlayed({ model, report }: Context, { instances, intruderInstances }: Scenario): void {
  const [honest, dishonest] = [instances, intruderInstances].map((all) => new Set(all.map(({ role }) => role)));
  for (const role of model.roles.values()) {
    if (role.kind !== 'basic' || honest.has(role)) continue;
    if (!statedFacts(role.transitions.flatMap(({ actions }) => actions)).some(({ callee }) => EVENTS.has(callee.name))) continue;
    const cause = dishonest.has(role) ? `Only the intruder plays role ${role.name.name}` : `No session calls role ${role.name.name}`;
    report('unplayed-role', role.name.span, `${cause}, so its events never happen.`, 'Add a session in which an honest agent plays it.');
  }
}

export function checkScenario(context: Context, scenario: Scenario): void {
  const played = groupBy(scenario.instances, ({ role }) => role);
  for (const [role, instances] of played) checkInstances(context, role, instances);
  checkRolesArePlayed(context, scenario);
  checkAgreements(context, played);
  checkIntruderKeys(context, scenario);
}
