// In IF a set is a name, and its members are facts about that name. These are the places where that shows.
import type { Report } from '../findings';
import type { Scope } from '../model';
import type { BasicRole, Expression, Role, Transition } from '../syntax';
import { typeOf } from '../type-of';
import {
  callsOf,
  isSetUpdate,
  operandsOfAction,
  operandsOfTransition,
  statedFacts,
  subexpressions,
  testedFacts,
  transitionsOf,
  variablesIn,
} from '../walk';
import { messagesIn } from './messages';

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

function checkMessages({ conditions, actions }: Transition, scope: Scope, report: Report): void {
  for (const { span } of subexpressions(messagesIn(statedFacts(actions), scope)).filter(({ kind }) => kind === 'set')) {
    const message = 'Braces without a key make a set, which encrypts nothing: whoever gets it has its members.';
    report('set-as-message', span, message, 'To encrypt, add the key: {M}_K. To group, use round brackets.');
  }
  for (const set of variablesIn(messagesIn(testedFacts(conditions.filter(({ negated }) => !negated)), scope))) {
    if (!set.primed || typeOf(set, scope).kind !== 'set') continue;
    const message = `The intruder can pass on a set as ${set.name}, or make up an empty one, but cannot fill one, so attacks may be missed.`;
    report('received-set', set.span, message, 'Send and receive the members one by one.');
  }
}

function checkAliases(role: BasicRole, report: Report): void {
  const actions = role.transitions.flatMap((transition) => transition.actions);
  const updates = subexpressions(actions.flatMap(operandsOfAction)).filter(isSetUpdate);
  const updated = new Set(variablesIn(updates.map(updatedSet)).map(({ name }) => name));
  for (const clauses of [role.init, ...role.transitions.map((transition) => transition.actions)]) {
    const assignments = clauses.filter((action) => action.kind === 'assignment');
    for (const { target, value, span } of assignments) {
      const source = updatedSet(value);
      if (source.kind !== 'variable' || source.name === target.name) continue;
      if (source !== value) {
        const message = `${value.kind} changes ${source.name} itself, and ${target.name} becomes another name for that set.`;
        if (clauses !== role.init) report('aliased-set', span, message, `Assign the result to ${source.name}'.`);
        continue;
      }
      // In `Old' := New /\ New' := {}`, the set is handed over and keeps one name.
      const isHandedOver = !source.primed && assignments.some((other) => other.target.name === source.name && !isSetUpdate(other.value));
      if ((isHandedOver && clauses !== role.init) || !(updated.has(source.name) || updated.has(target.name))) continue;
      const message = `${target.name} becomes another name for the set ${source.name}, not a copy, so cons and delete on either change both.`;
      report('aliased-set', span, message, 'Keep two sets from the start, and add each member to both.');
    }
  }
}

/** As in `secret(V, id, cons(B,Group))`, which reads like a new set. */
function checkHiddenUpdates({ actions }: Transition, report: Report): void {
  const chainOf = (value: Expression): Expression[] => (isSetUpdate(value) ? [value, ...chainOf(value.set)] : []);
  const assigned = new Set(actions.flatMap((action) => (action.kind === 'assignment' ? chainOf(action.value) : [])));
  for (const update of subexpressions(actions.flatMap(operandsOfAction)).filter(isSetUpdate)) {
    if (assigned.has(update) || update.set.kind !== 'variable') continue;
    const message = `${update.kind} changes ${update.set.name} itself, also where its result is not assigned.`;
    report('aliased-set', update.span, message, `Assign the result to ${update.set.name}' if that is meant. Otherwise write the set out.`);
  }
}

export function checkSetUse(role: BasicRole, scope: Scope, report: Report): void {
  for (const transition of role.transitions) {
    checkMessages(transition, scope, report);
    checkHiddenUpdates(transition, report);
  }
  checkAliases(role, report);
}
