// What each event must be given.
import { replacing } from '../advice';
import { EVENTS, idOfEvent } from '../events';
import type { Report } from '../findings';
import type { Scope } from '../model';
import type { Application, Expression } from '../syntax';
import { typeOf } from '../type-of';
import { isAtomic, showType } from '../types';
import { subexpressions } from '../walk';
import { overlap, shapeOf } from './shapes';

/** Says whether the event has the right number of arguments. A test of a request may name the instance too. */
export function checkArity({ callee: { name }, args, span }: Application, tested: boolean, report: Report): boolean {
  const parameters = EVENTS.get(name)?.parameters ?? [];
  if (args.length === parameters.length || (tested && name.endsWith('request') && args.length === parameters.length + 1)) return true;
  const message = `${name} takes ${parameters.length} arguments, but has ${args.length} here.`;
  report('event-arity', span, message, `Write ${name}(${parameters.join(', ')}), and join several values with ".".`);
  return false;
}

/** The agents of `A.B.C` as they are written; nothing if a part is something else. */
function agentsIn(expression: Expression, scope: Scope): string | undefined {
  if (expression.kind === 'pair') {
    const [left, right] = [agentsIn(expression.left, scope), agentsIn(expression.right, scope)];
    return left && right && `${left},${right}`;
  }
  if ((expression.kind !== 'variable' && expression.kind !== 'constant') || !isAtomic(typeOf(expression, scope), 'agent')) return undefined;
  return expression.kind === 'variable' && expression.primed ? `${expression.name}'` : expression.name;
}

export function checkSecret({ args: [value, , holders] }: Application, scope: Scope, report: Report): void {
  if (typeOf(value, scope).kind === 'set') {
    const message = 'This makes the set itself the secret, not its members, so the goal holds even if the intruder learns them all.';
    report('set-as-message', value.span, message, 'Write one secret(...) for each value, without braces.');
  }
  const purpose = 'The third argument of secret is the set of agents who may know the value';
  if (typeOf(holders, scope).kind !== 'set') {
    const agents = agentsIn(holders, scope);
    const advice = agents === undefined ? 'Write {A,B}.' : replacing([holders.span], `{${agents}}`, `Write {${agents}}.`);
    const message = `${purpose}, but this is no set, so it is read as the set of the parts that are written here.`;
    report('secret-without-set', holders.span, message, advice);
  }
  for (const member of holders.kind === 'set' ? holders.members : []) {
    const agents = member.kind === 'pair' ? agentsIn(member, scope) : undefined;
    if (agents === undefined) continue;
    const advice = replacing([member.span], agents, 'Separate the agents by ",", not ".".');
    report('secret-without-set', member.span, `${purpose}, but this member is one message, so it allows none of them.`, advice);
  }
}

/** A constant matches a goal's id by its name, but a variable only if its type lets it hold that id. */
export function checkId(event: Application, ids: readonly Expression[], scope: Scope, report: Report): void {
  const id = idOfEvent(event) as Expression;
  if (id.kind === 'constant' || ids.length === 0 || ids.some((wanted) => overlap(shapeOf(id, scope), shapeOf(wanted, scope)))) return;
  const { name } = event.callee;
  const message = `The id of this ${name} is ${showType(typeOf(id, scope))}, which no goal's id is, so no goal looks at it.`;
  report('ill-typed-event', id.span, message, `Write ${name}(${EVENTS.get(name)?.parameters.join(', ')}).`);
}

/** For `witness`, `request` and `wrequest`, whose arguments count whatever their types. */
export function checkAgreement({ callee: { name }, args: [self, partner, , value] }: Application, scope: Scope, report: Report): void {
  for (const party of [self, partner]) {
    const type = typeOf(party, scope);
    if (isAtomic(type, 'agent') || isAtomic(type, 'message') || type.kind === 'enumeration') continue;
    const isExcusable = party === partner && name !== 'witness';
    const reading = isExcusable ? "It counts as an honest party, even where it is the intruder's" : 'It is compared as it is';
    const message = `The first two arguments of ${name} are agents, but this is ${showType(type)}. ${reading}.`;
    report('ill-typed-event', party.span, message, 'Name the agent here, and put other data into the last argument.');
  }
  for (const { span } of subexpressions([value]).filter(({ kind }) => kind === 'set')) {
    const message = `Braces without a key make a set that equals no other, so this ${name} agrees with nothing.`;
    report('set-as-message', span, message, 'Join the values with ".", without braces.');
  }
}
