// Role calls must fit the roles that they call, and must not go round in a circle.
import type { Speller } from '../advice';
import type { Report } from '../findings';
import type { Model, Scope } from '../model';
import type { Declaration, Expression, Role, RoleCall } from '../syntax';
import { isCompatible, typeOf } from '../type-of';
import { showType, type Type } from '../types';
import { callsOf, componentsOf, variablesIn } from '../walk';

/** Goes through pairs and sets that are written out, so that each part is judged as what it is. */
function fits(argument: Expression, wanted: Type, scope: Scope): boolean {
  if (argument.kind === 'constant' && wanted.kind === 'enumeration' && wanted.members.includes(argument.name)) return true;
  if (argument.kind === 'constant' && !scope.constants.has(argument.name) && wanted.kind === 'atomic' && /^[a-z]/.test(argument.name))
    return true;
  if (argument.kind === 'pair' && wanted.kind === 'pair')
    return fits(argument.left, wanted.left, scope) && fits(argument.right, wanted.right, scope);
  const element = elementTypeOf(wanted);
  if (argument.kind === 'set' && element !== undefined) return argument.members.every((member) => fits(member, element, scope));
  return isCompatible(typeOf(argument, scope), wanted);
}

/** A map is written as a set of pairs. */
function elementTypeOf(type: Type): Type | undefined {
  if (type.kind === 'function') return { kind: 'pair', left: type.argument, right: type.result };
  return type.kind === 'set' ? type.element : undefined;
}

const isDeclared = (expression: Expression, scope: Scope): boolean =>
  variablesIn([expression]).every(({ name }) => scope.variables.has(name));

const showParameters = (parameters: readonly Declaration[]): string => parameters.map(({ name }) => name).join(', ');

function checkCall({ role: { name, span }, args }: RoleCall, scope: Scope, model: Model, speller: Speller, report: Report): void {
  const parameters = model.roles.get(name)?.parameters;
  if (parameters === undefined) {
    report('unknown-role', span, `There is no role ${name}.`, speller.suggest([{ name, span }], () => model.roles.keys()) ?? 'Define it, or correct the name.');
  } else if (parameters.length !== args.length) {
    const message = `Role ${name} takes ${parameters.length} argument${parameters.length === 1 ? '' : 's'}, but this call gives ${args.length}.`;
    report('argument-count', span, message, `It is declared as ${name}(${showParameters(parameters)}).`);
  } else {
    args.forEach((argument, position) => {
      const parameter = parameters[position];
      if (!isDeclared(argument, scope) || fits(argument, parameter.type, scope)) return;
      const message = `Argument ${position + 1} of ${name} is ${showType(typeOf(argument, scope))}, but the parameter ${parameter.name} is ${showType(parameter.type)}.`;
      report('argument-type', argument.span, message, `It is declared as ${name}(${showParameters(parameters)}).`);
    });
  }
}

function checkRecursion(model: Model, report: Report): void {
  const finished = new Set<Role>();
  const visit = (role: Role, callers: readonly Role[]): void => {
    if (finished.has(role)) return;
    const path = [...callers, role];
    for (const call of callsOf(role)) {
      const callee = model.roles.get(call.role.name);
      if (callee === undefined) continue;
      if (!path.includes(callee)) {
        visit(callee, path);
        continue;
      }
      const circle = [...path.slice(path.indexOf(callee)), callee].map(({ name }) => name.name).join(' -> ');
      report(
        'recursive-role',
        call.role.span,
        `Role ${call.role.name} calls itself (${circle}), so it would have no end of instances.`,
        'Write out each session, or use /\\_{in(...)}.',
      );
    }
    finished.add(role);
  };
  for (const role of model.roles.values()) visit(role, []);
}

export function checkComposition(model: Model, speller: Speller, report: Report): void {
  for (const role of model.specification.roles) {
    const scope = model.scopeOf(role);
    for (const part of componentsOf(role)) {
      if (part.kind === 'call') checkCall(part, scope, model, speller, report);
      if (
        part.kind === 'indexed' &&
        isDeclared(part.set, scope) &&
        elementTypeOf(typeOf(part.set, scope)) === undefined &&
        part.set.kind !== 'set'
      ) {
        report('not-a-set', part.set.span, `A composition ranges over a set, but this is ${showType(typeOf(part.set, scope))}.`);
      }
    }
  }
  checkCall(model.specification.main, { variables: new Map(), constants: model.globalScope.constants }, model, speller, report);
  checkRecursion(model, report);
}
