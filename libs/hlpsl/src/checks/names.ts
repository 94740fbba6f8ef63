// Every name that is used must be declared.
import { didYouMean } from '@avispa/source';
import type { Report } from '../findings';
import { ALGEBRAIC_OPERATORS, isNumber, type Model, type Scope } from '../model';
import type { Constant, Expression, Role, Variable } from '../syntax';
import {
  operandsOfGoals, operandsOfRole, statedFacts, subexpressions, testedFacts, transitionsOf, variablesIn,
} from '../walk';

/** One fault for each name, at its first use. */
function firstUses<T extends Variable | Constant>(uses: readonly T[]): T[] {
  const first = new Map<string, T>();
  for (const use of uses.toSorted((a, b) => a.span.start - b.span.start)) if (!first.has(use.name)) first.set(use.name, use);
  return [...first.values()];
}

function variablesUsedBy(role: Role): Variable[] {
  const actions = [...role.init, ...transitionsOf(role).flatMap((transition) => transition.actions)];
  const facts = [...statedFacts(actions), ...testedFacts(transitionsOf(role).flatMap((transition) => transition.conditions))];
  const targets = actions.flatMap((action) => (action.kind === 'application' ? [] : [action.target]));
  return [...role.owned, ...targets, ...variablesIn([...facts.map(({ callee }) => callee), ...operandsOfRole(role)])];
}

function checkVariables(uses: readonly Variable[], scope: Scope, where: string, report: Report): void {
  for (const { name, span } of firstUses(uses.filter((use) => !scope.variables.has(use.name)))) {
    const hint = didYouMean(name, [...scope.variables.keys(), ...scope.constants.keys()]) ?? 'Declare it as a parameter of a role, or under "local".';
    report('undeclared-variable', span, `The variable ${name} is not declared ${where}.`, hint);
  }
}

function checkPlayer(role: Role, report: Report): void {
  if (role.kind !== 'basic' || role.parameters.some(({ name }) => name === role.player.name)) return;
  const agents = role.parameters.map(({ name }) => name);
  const message = `The player ${role.player.name} must be a parameter of role ${role.name.name}.`;
  report('player-not-parameter', role.player.span, message, didYouMean(role.player.name, agents));
}

function checkConstants({ specification, globalScope }: Model, expressions: readonly Expression[], report: Report): void {
  const declarations = specification.roles.flatMap((role) => [...role.constants, ...role.parameters, ...role.locals]);
  const enumerated = declarations.flatMap(({ type }) => (type.kind === 'enumeration' ? type.members : []));
  const declared = new Set(specification.roles.flatMap((role) => role.constants.map(({ name }) => name)));
  const known = new Set(['i', 'start', ...ALGEBRAIC_OPERATORS, ...enumerated, ...declared]);
  const uses = subexpressions(expressions).filter((part) => part.kind === 'constant');
  for (const { name, span } of firstUses(uses.filter((use) => !known.has(use.name) && !isNumber(use.name)))) {
    const reading = globalScope.constants.has(name) ? 'the type of the parameter that it is passed to' : 'the type message';
    const hint = didYouMean(name, declared) ?? 'Declare it under "const".';
    report('undeclared-constant', span, `The constant ${name} is not declared, so it has ${reading}.`, hint);
  }
}

export function checkNames(model: Model, report: Report): void {
  const { roles, goals, main } = model.specification;
  for (const role of roles) {
    checkPlayer(role, report);
    checkVariables(variablesUsedBy(role), model.scopeOf(role), `in role ${role.name.name}`, report);
  }
  const inGoals = operandsOfGoals(goals);
  checkVariables(variablesIn(inGoals), model.globalScope, 'in any role', report);
  for (const { name, span } of variablesIn(main.args)) {
    report('undeclared-variable', span, `The call of the main role is outside every role, so it cannot use the variable ${name}.`, 'Pass constants.');
  }
  checkConstants(model, [...roles.flatMap(operandsOfRole), ...inGoals, ...main.args], report);
}
