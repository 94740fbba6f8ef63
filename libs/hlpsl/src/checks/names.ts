// Every name that is used must be declared.
import type { Speller } from '../advice';
import { EVENTS } from '../events';
import type { Report } from '../findings';
import { byName } from '../grouping';
import { ALGEBRAIC_OPERATORS, isNumber, isTruthValue, type Model, type Scope } from '../model';
import type { Constant, Expression, Role, Variable } from '../syntax';
import { typeOf } from '../type-of';
import { isAtomic } from '../types';
import {
  operandsOfGoals, operandsOfRole, statedFacts, subexpressions, testedFacts, transitionsOf, variablesIn,
} from '../walk';

/** One fault for each name, at its first use; the fix covers them all. */
const usesByName = <T extends Variable | Constant>(uses: readonly T[]): Map<string, T[]> => byName(uses.toSorted((a, b) => a.span.start - b.span.start));

function variablesUsedBy(role: Role): Variable[] {
  const actions = [...role.init, ...transitionsOf(role).flatMap((transition) => transition.actions)];
  const facts = [...statedFacts(actions), ...testedFacts(transitionsOf(role).flatMap((transition) => transition.conditions))];
  const targets = actions.flatMap((action) => (action.kind === 'application' ? [] : [action.target]));
  return [...role.owned, ...targets, ...variablesIn([...facts.map(({ callee }) => callee), ...operandsOfRole(role)])];
}

function checkVariables(all: readonly Variable[], scope: Scope, where: string, speller: Speller, report: Report): void {
  for (const [name, uses] of usesByName(all.filter((use) => !scope.variables.has(use.name)))) {
    // Only a variable can have a prime.
    const others = (): string[] => (uses.some(({ primed }) => primed) ? [] : [...scope.constants.keys(), ...EVENTS.keys()]);
    const advice = speller.suggest(uses, () => [...scope.variables.keys(), ...others()]);
    const message = `The variable ${name} is not declared ${where}.`;
    report('undeclared-variable', uses[0].span, message, advice ?? 'Declare it as a parameter of a role, or under "local".');
  }
}

function checkPlayer(role: Role, speller: Speller, report: Report): void {
  if (role.kind !== 'basic' || role.parameters.some(({ name }) => name === role.player.name)) return;
  const agents = role.parameters.map(({ name }) => name);
  const message = `The player ${role.player.name} must be a parameter of role ${role.name.name}.`;
  report('player-not-parameter', role.player.span, message, speller.suggest([role.player], () => agents));
}

function checkConstants({ specification, globalScope }: Model, expressions: readonly Expression[], speller: Speller, report: Report): void {
  const declarations = specification.roles.flatMap((role) => [...role.constants, ...role.parameters, ...role.locals]);
  const enumerated = declarations.flatMap(({ type }) => (type.kind === 'enumeration' ? type.members : []));
  const declared = new Set(specification.roles.flatMap((role) => role.constants.map(({ name }) => name)));
  const known = new Set(['i', 'start', ...ALGEBRAIC_OPERATORS, ...enumerated, ...declared]);
  const all = subexpressions(expressions).filter((part) => part.kind === 'constant');
  const isBuiltIn = (use: Constant): boolean => isNumber(use.name) || (isTruthValue(use.name) && isAtomic(typeOf(use, globalScope), 'bool'));
  for (const [name, uses] of usesByName(all.filter((use) => !known.has(use.name) && !isBuiltIn(use)))) {
    const reading = globalScope.constants.has(name) ? 'the type of the parameter that it is passed to' : 'the type message';
    // Names that differ only in a number, as sec_1 and sec_2 do, are meant to differ.
    const stem = (word: string): string => word.replace(/\d+/g, '0');
    const advice = speller.suggest(uses, () => [...declared, 'start'].filter((candidate) => stem(candidate) !== stem(name)));
    report('undeclared-constant', uses[0].span, `The constant ${name} is not declared, so it has ${reading}.`, advice ?? 'Declare it under "const".');
  }
}

export function checkNames(model: Model, speller: Speller, report: Report): void {
  const { roles, goals, main } = model.specification;
  for (const role of roles) {
    checkPlayer(role, speller, report);
    checkVariables(variablesUsedBy(role), model.scopeOf(role), `in role ${role.name.name}`, speller, report);
  }
  const inGoals = operandsOfGoals(goals);
  checkVariables(variablesIn(inGoals), model.globalScope, 'in any role', speller, report);
  for (const { name, span } of variablesIn(main.args)) {
    report('undeclared-variable', span, `The call of the main role is outside every role, so it cannot use the variable ${name}.`, 'Pass constants.');
  }
  checkConstants(model, [...roles.flatMap(operandsOfRole), ...inGoals, ...main.args], speller, report);
}
