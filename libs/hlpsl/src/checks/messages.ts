// Channels, operators and keys must be used as what they are.
import { nearestWord } from '@avispa/source';
import { replacing, respelt, type Speller } from '../advice';
import { EVENTS } from '../events';
import type { Report } from '../findings';
import { ALGEBRAIC_OPERATORS, type Model, type Scope } from '../model';
import type { Application, Expression, Role } from '../syntax';
import { typeOf } from '../type-of';
import { functionTypeOf, isAsymmetricKey, showType } from '../types';
import {
  conditionsOfGoals,
  factsStatedBy,
  isSetUpdate,
  operandsOfCondition,
  operandsOfRole,
  operandsOfTransition,
  statedFacts,
  subexpressions,
  testedFacts,
  transitionsOf,
  variablesIn,
} from '../walk';

/** Whether the clause sends or receives, as opposed to stating or testing a fact. */
export const carriesMessage = ({ callee }: Application, scope: Scope): boolean =>
  callee.name === 'iknows' || typeOf(callee, scope).kind === 'channel';

/** What these clauses send or receive. */
export const messagesIn = (clauses: readonly Application[], scope: Scope): Expression[] =>
  clauses.filter((clause) => carriesMessage(clause, scope)).flatMap(({ args }) => args);

const channelsOf = ({ variables }: Scope): string[] => [...variables.values()].filter(({ type }) => type.kind === 'channel').map(({ name }) => name);

function checkClause(clause: Application, scope: Scope, speller: Speller, report: Report): void {
  const { callee, args, span } = clause;
  if (carriesMessage(clause, scope)) {
    if (args.length === 0) report('missing-argument', span, `${callee.name}() needs an argument.`);
    if (args.length < 2) return;
    const commas = args.slice(1).map((next, index) => ({ start: args[index].span.end, end: next.span.start }));
    const advice = replacing(commas, '.', 'Join them with "." instead of ",".');
    report('channel-arguments', span, `${callee.name} takes one message, so its arguments are concatenated.`, advice);
    return;
  }
  const declared = scope.variables.get(callee.name);
  if (declared === undefined) return;
  const advice = speller.suggest([callee], () => channelsOf(scope)) ?? 'Only a channel can send or receive. The name of a fact starts with a small letter.';
  report('not-a-channel', callee.span, `${callee.name} is used as a channel, but it is ${showType(declared.type)}.`, advice);
}

function checkExpression(expression: Expression, scope: Scope, report: Report): void {
  if (expression.kind === 'application') {
    const { callee, args, span } = expression;
    if (callee.name === 'exp' && args.length > 2)
      report('operator-arity', span, 'exp takes one exponent, so exp(G,X,Y) is read as exp(exp(G,X),Y).', 'Write it that way if it is meant.');
    const applied = typeOf(callee, scope);
    if (applied.kind === 'set' && functionTypeOf(applied)) {
      const message = `${callee.name} is a set of pairs, and is read as a map here. AVISPA 1.1 takes it as a one-way function.`;
      report('set-as-map', span, message, `Test in(Key.Value', ${callee.name}), or give it a type such as agent -> text.`);
    }
    if (args.length > 1 || !ALGEBRAIC_OPERATORS.includes(callee.name)) return;
    const reading =
      callee.name === 'xor' ? 'is that argument itself, and hides nothing' : 'is no power, and is read as a public one-way function';
    report('operator-arity', span, `${callee.name} of one argument ${reading}.`, 'Separate its arguments by ",", not ".".');
  } else if (expression.kind === 'encryption' && expression.key.kind === 'application' && isAsymmetricKey(typeOf(expression.key, scope))) {
    const message = `${expression.key.callee.name} yields a public key, so this is asymmetric encryption. AVISPA 1.1 takes it as symmetric.`;
    report('computed-public-key', expression.key.span, message, 'For the same verdict in both, pass the key as a public_key parameter.');
  } else if (isSetUpdate(expression)) {
    const type = typeOf(expression.set, scope);
    const undeclared = expression.set.kind === 'variable' && !scope.variables.has(expression.set.name);
    if (type.kind === 'set' || type.kind === 'function' || undeclared) return;
    report('not-a-set', expression.set.span, `The second argument of ${expression.kind} must be a set, but this is ${showType(type)}.`);
  }
}

function checkRole(role: Role, scope: Scope, speller: Speller, report: Report): void {
  const transitions = transitionsOf(role);
  const stated = statedFacts([...role.init, ...transitions.flatMap(({ actions }) => actions)]);
  for (const clause of [...stated, ...testedFacts(transitions.flatMap(({ conditions }) => conditions))]) checkClause(clause, scope, speller, report);
  for (const expression of subexpressions(operandsOfRole(role))) checkExpression(expression, scope, report);
  for (const { name, span } of variablesIn(transitions.flatMap(operandsOfTransition))) {
    if (scope.variables.get(name)?.type.kind !== 'channel') continue;
    const message = `${name} is a channel and has no value; inside a message it stands for a fixed constant.`;
    report('channel-as-message', span, message, 'Name an agent or another value instead.');
  }
}

const MOST_NAMES_COMPARED = 20;

/** A fact that nothing reads has no effect, so a slip in the name of an event or channel would pass unseen. */
function checkFactNames({ specification: { roles, goals }, scopeOf }: Model, report: Report): void {
  const conditions = [...roles.flatMap(transitionsOf).flatMap((transition) => transition.conditions), ...conditionsOfGoals(goals)];
  const read = new Set(testedFacts(conditions).map(({ callee }) => callee.name));
  const stated = new Set(roles.flatMap(factsStatedBy).map(({ callee }) => callee.name));
  const awaited = [...read].filter((name) => /^[a-z]/.test(name) && !stated.has(name)).slice(0, MOST_NAMES_COMPARED);
  for (const role of roles) {
    const channels = channelsOf(scopeOf(role)).slice(0, MOST_NAMES_COMPARED);
    for (const fact of statedFacts(transitionsOf(role).flatMap(({ actions }) => actions))) {
      const { kind, name, span } = fact.callee;
      if (kind !== 'constant' || read.has(name) || EVENTS.has(name) || carriesMessage(fact, scopeOf(role))) continue;
      const advice = respelt([span], nearestWord(name, [...EVENTS.keys(), 'iknows', ...channels, ...awaited]));
      if (advice !== undefined) report('misspelt-event', span, `No transition or goal reads the fact ${name}, so it has no effect.`, advice);
    }
  }
}

export function checkMessages(model: Model, speller: Speller, report: Report): void {
  for (const role of model.specification.roles) checkRole(role, model.scopeOf(role), speller, report);
  const inGoals = conditionsOfGoals(model.specification.goals);
  for (const fact of testedFacts(inGoals)) checkClause(fact, model.globalScope, speller, report);
  const outsideRoles = [...inGoals.flatMap(operandsOfCondition), ...model.specification.main.args];
  for (const expression of subexpressions(outsideRoles)) checkExpression(expression, model.globalScope, report);
  checkFactNames(model, report);
}
