// What shows only once it is known which values a role is given.
import { EVENTS, groupBy, statedFacts } from '@avispa/hlpsl';
import type { Context } from '../context';
import { checkAgreements } from './check-agreements';
import { checkMessageVariables } from './check-messages';
import { checkInitialValues, checkSharedSets } from './check-values';
import type { Scenario } from './instantiate';
import { checkIntruderKeys } from './intruder-keys';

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
  for (const [role, instances] of played) checkInitialValues(context, role, instances, scenario);
  checkSharedSets(context, scenario);
  checkMessageVariables(context, played, scenario.sets);
  checkRolesArePlayed(context, scenario);
  checkAgreements(context, played);
  checkIntruderKeys(context, scenario);
}
