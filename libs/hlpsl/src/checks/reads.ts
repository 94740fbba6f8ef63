// Variables that are read before they have a value, or without the prime that would give their new one.
import { withPrime } from '../advice';
import { EVENTS } from '../events';
import type { Advice, Report } from '../findings';
import { byName } from '../grouping';
import type { Scope } from '../model';
import type { Application, BasicRole, Declaration, Expression, Role, Transition, Variable } from '../syntax';
import { isAtomic } from '../types';
import {
  componentsOf, initialOperands, operandsOfAction, operandsOfCondition, operandsOfTransition,
  statedFacts, subexpressions, testedFacts, variablesIn,
} from '../walk';
import { controlFlowOf } from './control-flow';
import { carriesMessage } from './messages';

const namesOf = (variables: readonly Variable[]): Set<string> => new Set(variables.map(({ name }) => name));
const primedIn = (roots: readonly Expression[]): Set<string> => namesOf(variablesIn(roots).filter(({ primed }) => primed));
const unprimedIn = (roots: readonly Expression[]): Variable[] => variablesIn(roots).filter(({ primed }) => !primed);
const argumentsOf = (clauses: readonly Application[]): Expression[] => clauses.flatMap(({ args }) => args);

/** The variables that get a value which owes nothing to their old one, and which the conditions leave alone or bind. */
function replacedBy({ conditions, actions }: Transition): Set<string> {
  const bound = primedIn(conditions.filter(({ negated }) => !negated).flatMap(operandsOfCondition));
  const tested = namesOf(unprimedIn(conditions.flatMap(operandsOfCondition)));
  const assigned = actions.flatMap((action) => {
    if (action.kind === 'application') return [];
    const { name } = action.target;
    return tested.has(name) || namesOf(unprimedIn(operandsOfAction(action))).has(name) ? [] : [name];
  });
  return new Set([...bound, ...assigned]);
}

/** The variables that a prime would receive. One that is only a key or a function there has to be known beforehand. */
function receivable({ conditions, actions }: Transition, scope: Scope): Set<string> {
  const receptions = testedFacts(conditions.filter(({ negated }) => !negated)).filter((clause) => carriesMessage(clause, scope));
  const parts = subexpressions(argumentsOf(receptions));
  const tools = new Set(parts.flatMap((part): Expression[] => {
    if (part.kind === 'application') return [part.callee];
    return part.kind === 'encryption' || part.kind === 'inverse' ? [part.key] : [];
  }));
  const assigned = namesOf(actions.flatMap((action) => (action.kind === 'application' ? [] : [action.target])));
  return namesOf(parts.filter((part) => part.kind === 'variable').filter((part) => !tools.has(part) && !assigned.has(part.name)));
}

const forNewValue = (uses: readonly Variable[]): Advice => withPrime(uses, `Write ${uses[0].name}' for the value that this transition gives it.`);

/** Returns the names that it reported. */
function checkUnset(transition: Transition, scope: Scope, isUnset: (name: string) => boolean, report: Report): string[] {
  const unset = byName(unprimedIn(operandsOfTransition(transition)).filter(({ name }) => isUnset(name)));
  if (unset.size === 0) return [];
  const [replaced, received] = [replacedBy(transition), receivable(transition, scope)];
  for (const [name, uses] of unset) {
    if (replaced.has(name)) {
      report('stale-value', uses[0].span, `${name} is the value from before this transition, and it had none then.`, forNewValue(uses));
      continue;
    }
    const advice = received.has(name)
      ? withPrime(uses, `Write ${name}' to receive it. To check it instead, pass it as a parameter or set it in init.`)
      : `Pass it as a parameter, set it in init, or give ${name}' a value in an earlier transition.`;
    const message = `${name} is read before it has a value, so it is a placeholder that all unset variables of its type share.`;
    report('unset-variable', uses[0].span, message, advice);
  }
  return [...unset.keys()];
}

/** An old value is meant where the new one goes along, as in `{K'}_K`, or where the two are compared. */
function checkOldValues(transition: Transition, scope: Scope, isSuspect: (name: string) => boolean, report: Report): void {
  const replaced = replacedBy(transition);
  const tested = namesOf(unprimedIn(transition.conditions.flatMap(operandsOfCondition)));
  const computedFrom = primedIn(transition.actions.filter(({ kind }) => kind === 'assignment').flatMap(operandsOfAction));
  const stated = statedFacts(transition.actions);
  const groups = [
    { verb: 'sends', clauses: stated.filter((clause) => carriesMessage(clause, scope)) },
    { verb: 'tells the goals', clauses: stated.filter(({ callee }) => EVENTS.has(callee.name)) },
  ];
  for (const { verb, clauses } of groups) {
    const usedNew = primedIn(argumentsOf(clauses));
    for (const [name, uses] of byName(unprimedIn(argumentsOf(clauses)))) {
      if (!replaced.has(name) || usedNew.has(name) || tested.has(name) || computedFrom.has(name) || !isSuspect(name)) continue;
      report('stale-value', uses[0].span, `This transition gives ${name} a new value, but ${verb} only the old one.`, forNewValue(uses));
    }
  }
}

export function checkReads(role: BasicRole, scope: Scope, transitions: readonly Transition[], report: Report): void {
  const { mayHaveValue } = controlFlowOf(role);
  const isPlain = (name: string): boolean => !['channel', 'set'].includes(scope.variables.get(name)?.type.kind ?? 'set');
  // A role may well keep to the partner that it knew, whatever name a message brings.
  const isAgent = (name: string): boolean => isAtomic(scope.variables.get(name)?.type, 'agent');
  const reported = new Set<string>();
  for (const transition of transitions) {
    const isUnset = (name: string): boolean => isPlain(name) && !reported.has(name) && !mayHaveValue(name, transition);
    for (const name of checkUnset(transition, scope, isUnset, report)) reported.add(name);
    checkOldValues(transition, scope, (name) => isPlain(name) && !isAgent(name) && mayHaveValue(name, transition), report);
  }
}

/** The locals that `init`, `intruder_knowledge` or a role call uses, and that nothing gives a value. */
export function checkInitialReads(role: Role, report: Report): void {
  const indexes = componentsOf(role).flatMap((part) => (part.kind === 'indexed' ? [part.pattern] : []));
  const given = namesOf([...role.init.flatMap((entry) => (entry.kind === 'assignment' ? [entry.target] : [])), ...variablesIn(indexes)]);
  const indexed = namesOf(variablesIn(componentsOf(role).flatMap((part) => (part.kind === 'indexed' ? [part.set] : []))));
  const isPlain = ({ name, type }: Declaration): boolean => type.kind !== 'channel' && (type.kind !== 'set' || indexed.has(name));
  const unset = new Set(role.locals.filter(isPlain).map(({ name }) => name).filter((name) => !given.has(name)));
  for (const [name, uses] of byName(variablesIn(initialOperands(role)).filter((use) => unset.has(use.name)))) {
    const message = `${name} is used before it has a value, so it is a placeholder that all unset variables of its type share.`;
    report('unset-variable', uses[0].span, message, 'Pass it as a parameter, set it in init, or use a constant.');
  }
}
