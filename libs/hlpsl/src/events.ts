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

/** The event without which a goal is never put to the test. */
export const TESTING_EVENT = { secrecy_of: 'secret', authentication_on: 'request', weak_authentication_on: 'wrequest' } as const;

/** A test of whether one of the goals may look at an event. An id that is not a constant may turn out to be any. */
export function observedBy(goals: readonly Goal[]): (event: Application) => boolean {
  const inFormulas = new Set(testedFacts(conditionsOfGoals(goals)).map(({ callee }) => callee.name));
  const stated = new Set(goals.flatMap((goal) => (goal.kind === 'temporal' ? [] : [goal.kind, `${goal.kind} ${goal.id.name}`])));
  return (event) => {
    const id = idOfEvent(event);
    const kinds = EVENTS.get(event.callee.name)?.goals ?? [];
    return inFormulas.has(event.callee.name) || kinds.some((kind) => stated.has(id?.kind === 'constant' ? `${kind} ${id.name}` : kind));
  };
}

export const observes = (goal: Goal, event: Application): boolean => observedBy([goal])(event);
