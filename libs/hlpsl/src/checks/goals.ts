// Goals and events must find each other, or a goal holds for no better reason than that it is never put to the test.
import { replacing, type Speller } from '../advice';
import { EVENTS, idOfEvent, observedBy, TESTING_EVENT } from '../events';
import type { Report } from '../findings';
import { groupBy } from '../grouping';
import type { Model } from '../model';
import type { Application, Constant, Expression, MacroGoal } from '../syntax';
import { conditionsOfGoals, statedFacts, testedFacts, transitionsOf } from '../walk';
import { checkAgreement, checkArity, checkId, checkSecret } from './event-arguments';
import { checkFormulaTypes } from './formula-types';

const isEvent = ({ callee }: Application): boolean => EVENTS.has(callee.name);

const nameOf = (agent: Expression): string | undefined => ('name' in agent ? agent.name : undefined);

function constantId(event: Application): Constant | undefined {
  const id = idOfEvent(event);
  return id?.kind === 'constant' ? id : undefined;
}

/** The events and goals of a model, indexed so that each finds the other at once. */
class Wiring {
  private readonly events: ReadonlyMap<string, readonly Application[]>;
  private readonly goals: ReadonlyMap<string, readonly MacroGoal[]>;

  constructor(events: readonly Application[], goals: readonly MacroGoal[]) {
    this.events = groupBy(events, (event) => `${event.callee.name} ${constantId(event)?.name ?? ''}`);
    this.goals = groupBy(goals, ({ kind, id }) => `${kind} ${id.name}`);
  }

  /** An event whose id is a variable may have any. */
  hasEvent(name: string, id: string): boolean {
    return this.events.has(`${name} ${id}`) || this.events.has(`${name} `);
  }

  /** The ids of the goals that look for this event and find none. */
  idsLacking(name: string): string[] {
    const goals = [...this.goals.values()].flat().filter(({ kind }) => EVENTS.get(name)?.goals.includes(kind));
    return goals.map(({ id }) => id.name).filter((id) => !this.hasEvent(name, id));
  }

  goal(kind: MacroGoal['kind'], id: string | undefined): MacroGoal | undefined {
    return this.goals.get(`${kind} ${id}`)?.[0];
  }

  /** The goal of the other strength that a request or wrequest was surely written for. */
  missedGoal(event: Application): MacroGoal | undefined {
    const id = constantId(event)?.name;
    if (event.callee.name === 'request') return this.goal('weak_authentication_on', id);
    return event.callee.name === 'wrequest' ? this.goal('authentication_on', id) : undefined;
  }
}

function reportWrongStrength({ callee }: Application, { kind, id }: MacroGoal, report: Report): void {
  const wanted = TESTING_EVENT[kind];
  const message = `The goal ${kind} ${id.name} looks at ${wanted}, so this ${callee.name} is dropped and never checked.`;
  const hint = `Write ${wanted}, or change the goal to ${EVENTS.get(callee.name)?.goals[0]}.`;
  report('wrong-request-kind', callee.span, message, replacing([callee.span], wanted, hint));
}

/** A misspelt id leaves both an event and a goal alone, so only those are offered to each other. */
function checkStrays(events: readonly Application[], goals: readonly MacroGoal[], wiring: Wiring, speller: Speller, report: Report): void {
  for (const event of events) {
    const { name } = event.callee;
    const id = constantId(event);
    const hint = id && speller.suggest([id], () => wiring.idsLacking(name));
    const kind = name === 'witness' && id && wiring.hasEvent('wrequest', id.name) ? 'weak_authentication_on' : EVENTS.get(name)?.goals[0];
    const message = `No goal looks at this ${name}, so it is dropped.`;
    report('event-without-goal', event.span, message, hint ?? `Add "${kind} ${id?.name ?? 'ID'}" to the goals.`);
  }
  for (const { kind, id, span } of goals) {
    const wanted = TESTING_EVENT[kind];
    const hint = speller.suggest([id], () => events.flatMap((event) => (event.callee.name === wanted ? (constantId(event)?.name ?? []) : [])));
    const where = kind === 'secrecy_of' ? 'makes the value' : 'has checked its partner';
    const add = `Add ${wanted}(${EVENTS.get(wanted)?.parameters.with(kind === 'secrecy_of' ? 1 : 2, id.name).join(', ')}) where a role ${where}.`;
    report('goal-without-event', span, `No transition has a ${wanted} with the id ${id.name}, so this goal holds trivially.`, hint ?? add);
  }
}

function checkWitnesses(events: readonly Application[], strays: readonly Application[], wiring: Wiring, speller: Speller, report: Report): void {
  const strayIds = (): string[] => strays.flatMap((event) => (event.callee.name === 'witness' ? (constantId(event)?.name ?? []) : []));
  for (const event of events) {
    const { callee: { name }, args: [self, partner], span } = event;
    const id = constantId(event);
    if (id === undefined || !name.endsWith('request') || wiring.hasEvent('witness', id.name)) continue;
    if (wiring.goal(name === 'request' ? 'authentication_on' : 'weak_authentication_on', id.name) === undefined) continue;
    // A request of an agent to itself is the usual way to mark a point that no run should reach.
    if (nameOf(self) !== undefined && nameOf(self) === nameOf(partner)) continue;
    const near = speller.nearest(id.name, strayIds);
    const sender = nameOf(partner) ?? 'the partner';
    const hint = near === undefined ? `Add a witness where ${sender} sends the value.` : `A witness has the id ${near}; give both the same.`;
    report('request-without-witness', span, `No transition has a witness with the id ${id.name}, so even an honest run counts as an attack.`, hint);
  }
}

export function checkGoals(model: Model, speller: Speller, report: Report): void {
  const { specification: { roles, goals, main }, scopeOf } = model;
  const tested = testedFacts(roles.flatMap(transitionsOf).flatMap(({ conditions }) => conditions)).filter(isEvent);
  for (const event of [...tested, ...testedFacts(conditionsOfGoals(goals)).filter(isEvent)]) checkArity(event, true, report);
  const stated = roles.flatMap((role) =>
    statedFacts([...role.init, ...transitionsOf(role).flatMap(({ actions }) => actions)]).filter(isEvent).map((event) => ({ role, event })));
  const wellFormed = stated.filter(({ event }) => checkArity(event, false, report));
  const ids = [...new Map(goals.flatMap((goal) => (goal.kind === 'temporal' ? [] : [[goal.id.name, goal.id] as const]))).values()];
  for (const { role, event } of wellFormed) {
    (event.callee.name === 'secret' ? checkSecret : checkAgreement)(event, scopeOf(role), report);
    checkId(event, ids, scopeOf(role), report);
  }
  checkFormulaTypes(model, report);
  if (goals.length === 0) {
    report('no-goal', main.span, 'The model has no goal, so there is nothing to verify.', 'Add "goal ... end goal" before this line.');
    return;
  }

  const events = wellFormed.map(({ event }) => event);
  const macroGoals = goals.filter((goal) => goal.kind !== 'temporal');
  const wiring = new Wiring(stated.map(({ event }) => event), macroGoals);
  const testedNames = new Set(tested.map(({ callee }) => callee.name));
  const isObserved = observedBy(goals);
  const explained = new Set<string>();
  const strays: Application[] = [];
  for (const event of events.filter((entry) => !isObserved(entry) && !testedNames.has(entry.callee.name))) {
    const missed = wiring.missedGoal(event);
    if (missed === undefined) strays.push(event);
    else reportWrongStrength(event, missed, report);
    if (missed !== undefined) explained.add(missed.id.name);
  }
  const hollow = macroGoals.filter(({ kind, id }) => !wiring.hasEvent(TESTING_EVENT[kind], id.name) && (kind === 'secrecy_of' || !explained.has(id.name)));
  checkStrays(strays, hollow, wiring, speller, report);
  checkWitnesses(events, strays, wiring, speller, report);
}
