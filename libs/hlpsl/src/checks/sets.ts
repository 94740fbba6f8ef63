// In IF a set is a name, and its members are facts about that name. These are the places where that shows.
import type { Report } from '../findings';
import type { Scope } from '../model';
import type { BasicRole, Expression, Role, Transition } from '../syntax';
import {
  callsOf,
  isSetUpdate,
  operandsOfAction,
  operandsOfTransition,
  statedFacts,
  subexpressions,
  transitionsOf,
  variablesIn,
} from '../walk';
import { changedBy, controlFlowOf } from './control-flow';
import { carriesMessage } from './messages';

const updatedSet = (expression: Expression): Expression => (isSetUpdate(expression) ? updatedSet(expression.set) : expression);

/** Local sets that are filled or passed on without ever having been made. */
export function checkSetsAreMade(role: Role, report: Report): void {
  const assignments = [...role.init, ...transitionsOf(role).flatMap(({ actions }) => actions)].filter(
    (action) => action.kind === 'assignment',
  );
  const updates = subexpressions(transitionsOf(role).flatMap(operandsOfTransition)).filter(({ kind }) => kind === 'cons');
  const passed = callsOf(role).flatMap(({ args }) => args.filter(({ kind }) => kind === 'variable'));
  const used = new Set(variablesIn([...updates.map(updatedSet), ...passed]).map(({ name }) => name));
  const made = new Set(assignments.flatMap(({ target, value }) => {
    const source = updatedSet(value);
    return source.kind === 'variable' && source.name === target.name ? [] : [target.name];
  }));
  for (const { name, type, span } of role.locals) {
    if (type.kind !== 'set' || made.has(name) || !used.has(name)) continue;
    report(
      'uninitialised-set',
      span,
      `The set ${name} has no initial value, so it is one and the same as every other such set.`,
      `Add "init ${name} := {}".`,
    );
  }
}

function checkLiteralsInLoop(transition: Transition, changing: ReadonlySet<string>, report: Report): void {
  for (const action of transition.actions) {
    for (const literal of subexpressions(operandsOfAction(action)).filter((part) => part.kind === 'set')) {
      if (action.kind === 'application' && !variablesIn(literal.members).some(({ name }) => changing.has(name))) continue;
      report(
        'reused-set',
        literal.span,
        'If this transition fires again, it uses the same set, with the members of earlier rounds still in it.',
        'Use a role instance for each round, or take the old members out with delete.',
      );
    }
  }
}

export function checkSetUse(role: BasicRole, scope: Scope, report: Report): void {
  const changing = new Set(role.transitions.flatMap((transition) => [...changedBy(transition)]));
  for (const transition of role.transitions) {
    if (controlFlowOf(role).mayRepeat(transition)) checkLiteralsInLoop(transition, changing, report);
    const sent = statedFacts(transition.actions)
      .filter((clause) => carriesMessage(clause, scope))
      .flatMap(({ args }) => args);
    for (const { span } of subexpressions(sent).filter(({ kind }) => kind === 'set')) {
      const message = 'Braces without a key make a set, and sending a set reveals none of its members.';
      report('set-as-message', span, message, 'To encrypt, add the key: {M}_K. To group, use round brackets.');
    }
    for (const { target, value, span } of transition.actions.filter((action) => action.kind === 'assignment')) {
      const source = updatedSet(value);
      if (source === value || source.kind !== 'variable' || source.name === target.name) continue;
      const message = `${value.kind} changes ${source.name} itself, and ${target.name} becomes another name for that set.`;
      report('aliased-set', span, message, `Assign the result to ${source.name}'.`);
    }
  }
}
