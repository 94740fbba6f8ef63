// Goals and events must find each other, or a goal holds for no better reason than that it is never put to the test.
import { didYouMean } from '@avispa/source';
import { EVENTS, idOfEvent, observes } from '../events';
import type { Report } from '../findings';
import type { Model, Scope } from '../model';
import type { Application, Goal, MacroGoal } from '../syntax';
import { typeOf } from '../type-of';
import { conditionsOfGoals, statedFacts, testedFacts, transitionsOf } from '../walk';

const TESTING_EVENT = { secrecy_of: 'secret', authentication_on: 'request', weak_authentication_on: 'wrequest' } as const;

const isEvent = ({ callee }: Application): boolean => EVENTS.has(callee.name);

function idName(event: Application): string | undefined {
  const id = idOfEvent(event);
  return id?.kind === 'constant' ? id.name : undefined;
}

/** Says whether the event has the right number of arguments. A test of a request may name the instance too. */
function checkArity({ callee: { name }, args, span }: Application, tested: boolean, report: Report): boolean {
  const parameters = EVENTS.get(name)?.parameters ?? [];
  if (args.length === parameters.length || (tested && name.endsWith('request') && args.length === parameters.length + 1)) return true;
  const message = `${name} takes ${parameters.length} arguments, but has ${args.length} here.`;
  report('event-arity', span, message, `Write ${name}(${parameters.join(', ')}), and join several values with ".".`);
  return false;
}

function checkSecret({ args: [value, , holders] }: Application, scope: Scope, report: Report): void {
  if (value.kind === 'set') {
    const message = 'This makes the set itself the secret, not its members, so the goal holds even if the intruder learns them all.';
    report('set-as-message', value.span, message, 'Write one secret(...) for each value, without braces.');
  }
  if (typeOf(holders, scope).kind !== 'set') {
    report(
      'secret-without-set',
      holders.span,
      'The third argument of secret is the set of agents who may know the value, but this is no set.',
      'Write {A,B}.',
    );
  }
}

function reportUnobserved(event: Application, goals: readonly MacroGoal[], report: Report): void {
  const { name } = event.callee;
  const id = idName(event);
  const kind = EVENTS.get(name)?.goals[0];
  const sameId = goals.find((goal) => goal.id.name === id);
  const hint = sameId
    ? `The goal ${sameId.kind} ${id} looks at ${TESTING_EVENT[sameId.kind]}, not ${name}.`
    : (didYouMean(
        id ?? '',
        goals.map((goal) => goal.id.name),
      ) ?? `Add "${kind} ${id ?? 'ID'}" to the goals.`);
  report('event-without-goal', event.span, `No goal looks at this ${name}, so it is dropped.`, hint);
}

function checkGoal(goal: Goal, events: readonly Application[], report: Report): void {
  if (goal.kind === 'temporal') return;
  const wanted = TESTING_EVENT[goal.kind];
  const candidates = events.filter(({ callee }) => callee.name === wanted);
  if (candidates.some((event) => observes(goal, event))) return;
  const hint = didYouMean(
    goal.id.name,
    candidates.flatMap((event) => idName(event) ?? []),
  );
  report('goal-without-event', goal.span, `No transition has a ${wanted} with the id ${goal.id.name}, so this goal holds trivially.`, hint);
}

export function checkGoals({ specification: { roles, goals, main }, scopeOf }: Model, report: Report): void {
  const tested = testedFacts(roles.flatMap(transitionsOf).flatMap(({ conditions }) => conditions)).filter(isEvent);
  const inFormulas = testedFacts(conditionsOfGoals(goals)).filter(isEvent);
  for (const event of [...tested, ...inFormulas]) checkArity(event, true, report);
  const events: Application[] = [];
  for (const role of roles) {
    for (const event of statedFacts([...role.init, ...transitionsOf(role).flatMap(({ actions }) => actions)]).filter(isEvent)) {
      events.push(event);
      if (!checkArity(event, false, report)) continue;
      if (event.callee.name === 'secret') checkSecret(event, scopeOf(role), report);
      const read = goals.some((goal) => observes(goal, event)) || tested.some(({ callee }) => callee.name === event.callee.name);
      if (goals.length > 0 && !read)
        reportUnobserved(
          event,
          goals.filter((goal) => goal.kind !== 'temporal'),
          report,
        );
    }
  }
  for (const goal of goals) checkGoal(goal, events, report);
  if (goals.length === 0)
    report('no-goal', main.span, 'The model has no goal, so there is nothing to verify.', 'Add "goal ... end goal" before this line.');
}
