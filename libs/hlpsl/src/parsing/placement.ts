// Where the manual's grammar forbids a prime, a set or an empty argument list.
import type { Report } from '../findings';
import type { Expression, Role, Specification } from '../syntax';
import type { Type } from '../types';
import {
  componentsOf,
  conditionsOfGoals,
  initialOperands,
  operandsOfCondition,
  operandsOfRole,
  statedFacts,
  subexpressions,
  testedFacts,
  transitionsOf,
  variablesIn,
} from '../walk';

function forbidPrimes(expressions: readonly Expression[], report: Report): void {
  for (const { name, span } of variablesIn(expressions).filter(({ primed }) => primed)) {
    report('misplaced-prime', span, 'A prime stands for the value after a transition, so it has no meaning outside one.', `Write ${name}.`);
  }
}

function forbidSets(expressions: readonly Expression[], where: string, report: Report): void {
  for (const { kind, span } of subexpressions(expressions)) {
    if (kind === 'cons' || kind === 'delete') report('misplaced-set', span, `A set cannot be changed ${where}.`);
    if (kind !== 'set') continue;
    const hint = 'To encrypt, add the key: {M}_K. To group, use round brackets. To test membership, keep the set in a variable.';
    report('misplaced-set', span, `Braces without a key make a set, and a set cannot be written out ${where}.`, hint);
  }
}

function requireArguments(expressions: readonly Expression[], report: Report): void {
  for (const part of subexpressions(expressions)) {
    if (part.kind === 'application' && part.args.length === 0)
      report('missing-argument', part.span, `${part.callee.name}() needs an argument.`);
  }
}

function isSimple(type: Type): boolean {
  if (type.kind === 'function') return true;
  return type.kind === 'atomic' || type.kind === 'channel' || type.kind === 'enumeration';
}

function checkRole(role: Role, report: Report): void {
  const targets = role.init.flatMap((entry) => (entry.kind === 'assignment' ? [entry.target] : []));
  forbidPrimes([...targets, ...initialOperands(role)], report);
  requireArguments(operandsOfRole(role), report);
  for (const { conditions, actions } of transitionsOf(role)) {
    forbidSets(conditions.flatMap(operandsOfCondition), 'to the left of the arrow', report);
    const channelUses = [...testedFacts(conditions), ...statedFacts(actions)].filter(({ callee }) => callee.kind === 'variable');
    requireArguments(
      channelUses.filter(({ args }) => args.length === 0),
      report,
    );
  }
  for (const { typeSpan } of role.constants.filter(({ type }) => !isSimple(type))) {
    report(
      'compound-constant',
      typeSpan,
      'A constant cannot have a compound type.',
      'Declare a constant for each part, or a local variable with a value in init.',
    );
  }
  const patterns = componentsOf(role).flatMap((part) => (part.kind === 'indexed' ? [part.pattern] : []));
  for (const { span } of subexpressions(patterns).filter(({ kind }) => kind !== 'pair' && kind !== 'variable')) {
    report(
      'malformed-index',
      span,
      'The index of a composition is made of variables joined by ".".',
      'Write /\\_{in(A.B, Pairs)} session(A,B).',
    );
  }
}

export function checkPlacement({ roles, goals, main }: Specification, report: Report): void {
  for (const role of roles) checkRole(role, report);
  const inGoals = conditionsOfGoals(goals).flatMap(operandsOfCondition);
  forbidSets(inGoals, 'in a goal', report);
  forbidPrimes([...inGoals, ...main.args], report);
  requireArguments([...inGoals, ...main.args], report);
}
