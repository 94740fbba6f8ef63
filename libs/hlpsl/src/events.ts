// The facts by which transitions speak to goals.
import type { Application, Expression, Goal, MacroGoal } from './syntax';
import { conditionsOfGoals, testedFacts } from './walk';

export interface EventKind {
  /** How a call is written; it also gives the number of arguments. */
  readonly parameters: readonly string[];
  readonly goals: readonly MacroGoal['kind'][];
}

export const EVENTS: ReadonlyMap<string, EventKind> = /* @__PURE__ */ new Map([
  ['secret', { parameters: ['Value', 'id', '{A,B}'], goals: ['secrecy_of'] }],
  ['witness', { parameters: ['Self', 'Partner', 'id', 'Value'], goals: ['authentication_on', 'weak_authentication_on'] }],
  ['request', { parameters: ['Self', 'Partner', 'id', 'Value'], goals: ['authentication_on'] }],
  ['wrequest', { parameters: ['Self', 'Partner', 'id', 'Value'], goals: ['weak_authentication_on'] }],
]);

/** The goal id of an event; nothing for another fact. */
export function idOfEvent({ callee, args }: Application): Expression | undefined {
  const position = EVENTS.get(callee.name)?.parameters.indexOf('id');
  return position === undefined ? undefined : args.at(position);
}

/** Whether the goal may look at this event. An id that is not a constant may turn out to be any. */
export function observes(goal: Goal, event: Application): boolean {
  if (goal.kind === 'temporal') return testedFacts(conditionsOfGoals([goal])).some(({ callee }) => callee.name === event.callee.name);
  const id = idOfEvent(event);
  const ofItsKind = EVENTS.get(event.callee.name)?.goals.includes(goal.kind) ?? false;
  return ofItsKind && (id?.kind !== 'constant' || id.name === goal.id.name);
}
