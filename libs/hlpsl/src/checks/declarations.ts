// Resolves the names of a specification, and reports declarations that contradict each other.
import type { Report } from '../findings';
import { ALGEBRAIC_OPERATORS, isNumber, type Model, type Scope } from '../model';
import type { Declaration, Role, Specification } from '../syntax';
import { isCompatible } from '../type-of';
import { atomic, sameType, showType, type Type } from '../types';
import { callsOf } from '../walk';

function collectRoles({ roles }: Specification, report: Report): Map<string, Role> {
  const byName = new Map<string, Role>();
  for (const role of roles) {
    if (byName.has(role.name.name))
      report('duplicate-role', role.name.span, `There is already a role ${role.name.name}; this one is not used.`, 'Rename or remove one of them.');
    else byName.set(role.name.name, role);
  }
  return byName;
}

function collectConstants({ roles }: Specification, report: Report): Map<string, Type> {
  const constants = new Map<string, Type>([
    ['i', atomic('agent')],
    ['start', atomic('message')],
  ]);
  for (const { name, type, span } of roles.flatMap((role) => role.constants)) {
    const earlier = constants.get(name);
    if (ALGEBRAIC_OPERATORS.includes(name)) {
      if (type.kind !== 'function')
        report('conflicting-types', span, `${name} is a predefined operator.`, 'Remove this declaration, or choose another name.');
    } else if (earlier === undefined) {
      constants.set(name, type);
    } else if (!sameType(earlier, type)) {
      const meaning = name === 'i' ? 'is the intruder, of type agent' : `is already declared as ${showType(earlier)}`;
      report(
        'conflicting-types',
        span,
        `The constant ${name} ${meaning}, and cannot also be ${showType(type)}.`,
        'Constants are shared by all roles.',
      );
    }
  }
  return constants;
}

/** An undeclared constant takes the type of the parameter that it is passed to. */
function inferConstants(specification: Specification, roles: ReadonlyMap<string, Role>, constants: Map<string, Type>): void {
  for (const call of [...specification.roles.flatMap(callsOf), specification.main]) {
    call.args.forEach((argument, position) => {
      const type = roles.get(call.role.name)?.parameters.at(position)?.type;
      if (argument.kind !== 'constant' || isNumber(argument.name) || constants.has(argument.name) || type === undefined) return;
      constants.set(argument.name, type);
    });
  }
}

function collectVariables(role: Role, report: Report): Map<string, Declaration> {
  const variables = new Map<string, Declaration>();
  for (const declaration of [...role.parameters, ...role.locals]) {
    const { name, span } = declaration;
    if (variables.has(name)) report('duplicate-variable', span, `${name} is declared twice in role ${role.name.name}.`);
    else variables.set(name, declaration);
  }
  return variables;
}

function compareAcrossRoles(scopes: ReadonlyMap<Role, Scope>, report: Report): Map<string, Declaration> {
  const first = new Map<string, { declaration: Declaration; role: Role }>();
  for (const [role, { variables }] of scopes) {
    for (const declaration of variables.values()) {
      const { name, type, span } = declaration;
      const earlier = first.get(name) ?? { declaration, role };
      first.set(name, earlier);
      const earlierType = earlier.declaration.type;
      if (sameType(earlierType, type)) continue;
      const message = `${name} is ${showType(type)} here, but ${showType(earlierType)} in role ${earlier.role.name.name}.`;
      if (isCompatible(earlierType, type) || isCompatible(type, earlierType)) {
        report('retyped-variable', span, `${message} Each role keeps its own type.`, 'Give one of them another name.');
      } else {
        report('conflicting-types', span, message, 'A variable has the same type in all roles. Give one of them another name.');
      }
    }
  }
  return new Map([...first].map(([name, { declaration }]) => [name, declaration]));
}

export function resolveDeclarations(specification: Specification, report: Report): Model {
  const roles = collectRoles(specification, report);
  const constants = collectConstants(specification, report);
  inferConstants(specification, roles, constants);
  const scopes = new Map(specification.roles.map((role) => [role, { variables: collectVariables(role, report), constants }]));
  const globalScope = { variables: compareAcrossRoles(scopes, report), constants };
  return { specification, roles, scopeOf: (role) => scopes.get(role) ?? globalScope, globalScope };
}
