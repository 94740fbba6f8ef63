// What shows only once it is known which values a role is given.
import { EVENTS, groupBy, statedFacts, type BasicRole } from '@avispa/hlpsl';
import { printIfTerm, printIfType, type IfTerm } from '@avispa/if';
import type { Context } from '../context';
import { checkAgreements } from './check-agreements';
import { checkMessageVariables } from './check-messages';
import { sourceOf, type Instance, type Scenario } from './instantiate';
import { checkIntruderKeys } from './intruder-keys';

function checkInstances({ vocabulary, report }: Context, role: BasicRole, instances: readonly Instance[]): void {
  const hasType = (value: IfTerm, name: string): boolean =>
    value.args.length === 0 && printIfType(vocabulary.typeOfAtom(value.name)) === name;
  for (const variable of [...role.parameters, ...role.locals]) {
    const { name, type } = variable;
    if (type.kind !== 'atomic' || type.name === 'message') continue;
    const instance = instances.find(({ values }) => !hasType(values.get(name) as IfTerm, type.name));
    if (instance === undefined) continue;
    const given = `Role ${role.name.name} gets ${printIfTerm(instance.values.get(name) as IfTerm)} as ${name}`;
    const message = `${given}, which is no ${type.name}. In the typed model, the role may never start.`;
    report('ill-typed-value', sourceOf(instance, variable), message, `Declare ${name} as message.`);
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
  checkMessageVariables(context, played, scenario.sets);
  checkRolesArePlayed(context, scenario);
  checkAgreements(context, played);
  checkIntruderKeys(context, scenario);
}
