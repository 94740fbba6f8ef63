// Assignments and comparisons that cannot do what they say.
import type { Report } from '../findings';
import type { Scope } from '../model';
import type { Action, Assignment, BasicRole, Condition, Expression, Transition, Variable } from '../syntax';
import { typeOf } from '../type-of';
import { isAtomic, showType, type Type } from '../types';
import { assignmentsIn, isSetUpdate, operandsOfAction, subexpressions } from '../walk';
import { controlFlowOf } from './control-flow';
import { overlap, shapeOf, shapeOfType, type ShapeScope } from './shapes';

const fit = (a: Expression, b: Expression, scope: ShapeScope): boolean => overlap(shapeOf(a, scope), shapeOf(b, scope));

function describe(value: Expression, scope: Scope): string {
  const type = typeOf(value, scope);
  if (value.kind === 'constant') return `the ${showType(type)} constant ${value.name}`;
  return value.kind === 'application' && isAtomic(type, 'message') ? `a result of ${value.callee.name}` : showType(type);
}

function checkAssignment({ target, value, span }: Omit<Assignment, 'kind'>, scope: Scope, report: Report): void {
  if (fit(target, value, scope)) return;
  const clash = `${target.name} is ${showType(typeOf(target, scope))}, but this value is ${describe(value, scope)}.`;
  const undeclared = value.kind === 'constant' && isAtomic(typeOf(value, scope), 'message');
  const hint = undeclared ? `Give ${value.name} the type of ${target.name}.` : `Declare ${target.name} as message, or with the type of this value.`;
  report('ill-typed-value', span, `${clash} In the typed model, the role may get no further than this transition.`, hint);
}

const isNew = (side: Expression): side is Variable => side.kind === 'variable' && side.primed;

function checkComparison({ negated, test, span }: Condition, followed: boolean, scope: Scope, report: Report): void {
  if (test.kind !== 'equal' || fit(test.left, test.right, scope)) return;
  const [first, second] = isNew(test.right) ? [test.right, test.left] : [test.left, test.right];
  // In IF, `X' = h(A)` puts the value in the place of X, which stops only the transitions that come later.
  if (!negated && isNew(first) && second.kind !== 'variable') {
    if (followed) checkAssignment({ target: first, value: second, span }, scope, report);
    return;
  }
  const sides = `This compares ${describe(test.left, scope)} with ${describe(test.right, scope)}`;
  const message = `${sides}. No value has both types, so with well-typed values this condition ${negated ? 'always' : 'never'} holds.`;
  report('ill-typed-comparison', span, message, 'Give both sides one type, or declare the variable as message.');
}

function checkActions({ actions }: Transition, followed: boolean, scope: Scope, report: Report): void {
  const assigned = new Map<string, Action>();
  const isUpdate = (action?: Action): boolean => action?.kind === 'assignment' && isSetUpdate(action.value);
  for (const action of actions) {
    if (action.kind === 'application') continue;
    const { name } = action.target;
    // Several changes to one set all take effect.
    if (isUpdate(assigned.get(name)) && isUpdate(action)) continue;
    if (assigned.has(name)) {
      const message = `${name}' is assigned more than once. All actions happen at once, so only the first value other than new() counts.`;
      report('multiple-assignment', action.span, message, 'Use another variable for each value.');
    } else if (action.kind === 'assignment' && followed) {
      checkAssignment(action, scope, report);
    }
    assigned.set(name, assigned.get(name) ?? action);
  }
}

/** The values that the actions put into sets and maps, each with the type that is declared for it. */
function storedMembers({ actions }: Transition, scope: Scope): [Expression, Type][] {
  const within = (member: Expression, collection: Type): [Expression, Type][] => {
    if (collection.kind === 'set') return collection.element === undefined ? [] : [[member, collection.element]];
    if (collection.kind !== 'function' || collection.argument.kind === 'pair' || member.kind !== 'pair') return [];
    return [[member.right, collection.result]];
  };
  const added = subexpressions(actions.flatMap(operandsOfAction)).flatMap((part) =>
    (part.kind === 'cons' ? within(part.element, typeOf(part, scope)) : []));
  const written = assignmentsIn(actions).flatMap(({ target, value }) =>
    (value.kind === 'set' ? value.members.flatMap((member) => within(member, typeOf(target, scope))) : []));
  return [...added, ...written];
}

function checkMembers(transition: Transition, scope: Scope, report: Report): void {
  for (const [member, type] of storedMembers(transition, scope)) {
    if (overlap(shapeOf(member, scope), shapeOfType(type))) continue;
    const clash = `This is ${describe(member, scope)}, but is put where ${showType(type)} is declared.`;
    const message = `${clash} In the typed model, a search may never find it.`;
    report('ill-typed-value', member.span, message, 'Declare the set or map with the type of this value, or with message in its place.');
  }
}

export function checkValues(role: BasicRole, scope: Scope, report: Report): void {
  for (const transition of role.transitions) {
    const followed = controlFlowOf(role).mayBeFollowed(transition);
    for (const condition of transition.conditions) checkComparison(condition, followed, scope, report);
    checkActions(transition, followed, scope, report);
    checkMembers(transition, scope, report);
  }
}

/** The result of a function is the term `F(X)`, whatever result type is declared. `isFunction` tells a function from a map. */
export function checkStoredResults(role: BasicRole, scope: Scope, isFunction: (name: string) => boolean, report: Report): void {
  const clash = (a: Expression, b: Expression): boolean => fit(a, b, scope) && !fit(a, b, { ...scope, isFunction });
  const cause = 'The result of a function is a term like a hash, which a variable of its result type does not hold.';
  const hint = 'Declare the variable as message, or use a map.';
  for (const transition of role.transitions) {
    const followed = controlFlowOf(role).mayBeFollowed(transition);
    const stops = `${cause} In the typed model, the role may get no further than this transition.`;
    for (const action of transition.actions) {
      if (followed && action.kind === 'assignment' && clash(action.target, action.value)) report('ill-typed-value', action.span, stops, hint);
    }
    for (const { negated, test, span } of transition.conditions) {
      if (test.kind !== 'equal' || !clash(test.left, test.right)) continue;
      if (negated || !(isNew(test.left) || isNew(test.right))) {
        const effect = `So with well-typed values this condition ${negated ? 'always' : 'never'} holds.`;
        report('ill-typed-comparison', span, `${cause} ${effect}`, hint);
      } else if (followed) {
        report('ill-typed-value', span, stops, hint);
      }
    }
  }
}
