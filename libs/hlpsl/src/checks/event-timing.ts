// Events that say less than they seem to, because of what may happen after them.
import type { Report } from '../findings';
import type { Model } from '../model';
import type { Action, BasicRole, Condition, Transition } from '../syntax';
import { typeOf } from '../type-of';
import { sameType } from '../types';
import { actionsOf, factsStatedBy, isSetUpdate, operandsOfAction, statedFacts, subexpressions } from '../walk';
import { controlFlowOf, stateTests } from './control-flow';
import { carriesMessage } from './messages';

/** The holders of a secret are looked at when the intruder has it, not when it is declared. */
export function checkHolders({ roles, scopeOf }: Model, report: Report): void {
  const changedTypes = [...roles.values()].flatMap((role) => {
    const updates = subexpressions(actionsOf(role).flatMap(operandsOfAction)).filter(isSetUpdate);
    return updates.map(({ set }) => typeOf(set, scopeOf(role)));
  });
  for (const role of roles.values()) {
    const secrets = factsStatedBy(role).filter(({ callee }) => callee.name === 'secret');
    for (const holders of secrets.map(({ args }) => args[2])) {
      if (holders.kind !== 'variable' || !changedTypes.some((type) => sameType(type, typeOf(holders, scopeOf(role))))) continue;
      const message = `Whoever joins ${holders.name} later may know this secret too, and whoever leaves it no longer may.`;
      report('changing-holders', holders.span, message, 'To fix the holders, write them out: {A,B}.');
    }
  }
}

const givesNewValue = (action: Action): boolean =>
  action.kind === 'generation' || (action.kind === 'assignment' && action.value.kind !== 'constant');

/** Reports a loop that has no means to tell one round from the next: no fresh value, and no test but of its state. */
export function checkRepeatedRequests(role: BasicRole, { scopeOf }: Model, report: Report): void {
  const loop = role.transitions.filter(controlFlowOf(role).mayRepeat);
  const isReception = ({ negated, test }: Condition): boolean =>
    !negated && test.kind === 'application' && carriesMessage(test, scopeOf(role));
  const isBlind = (transition: Transition): boolean => {
    const { conditions, actions } = transition;
    const testsMore = conditions.filter(isReception).length + stateTests(transition).length < conditions.length;
    return !testsMore && !actions.some(givesNewValue);
  };
  if (!loop.every(isBlind)) return;
  for (const { callee, span } of statedFacts(loop.flatMap(({ actions }) => actions))) {
    if (callee.name !== 'request') continue;
    const message = 'This role may accept the same value again in a later round, but only a replay to another instance counts as an attack.';
    report('repeated-request', span, message, 'Use a role instance for each round, or wrequest if replays do not matter.');
  }
}
