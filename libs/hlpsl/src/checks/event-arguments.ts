// What each event must be given.
import { replacing } from '../advice';
import { EVENTS } from '../events';
import type { Report } from '../findings';
import type { Scope } from '../model';
import type { Application, Expression } from '../syntax';
import { typeOf } from '../type-of';
import { isAtomic } from '../types';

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
  if (value.kind === 'set') {
    const message = 'This makes the set itself the secret, not its members, so the goal holds even if the intruder learns them all.';
    report('set-as-message', value.span, message, 'Write one secret(...) for each value, without braces.');
  }
  const purpose = 'The third argument of secret is the set of agents who may know the value';
  if (typeOf(holders, scope).kind !== 'set') {
    const agents = agentsIn(holders, scope);
    const advice = agents === undefined ? 'Write {A,B}.' : replacing([holders.span], `{${agents}}`, `Write {${agents}}.`);
    report('secret-without-set', holders.span, `${purpose}, but this is no set.`, advice);
  }
  for (const member of holders.kind === 'set' ? holders.members : []) {
    const agents = member.kind === 'pair' ? agentsIn(member, scope) : undefined;
    if (agents === undefined) continue;
    const advice = replacing([member.span], agents, 'Separate the agents by ",", not ".".');
    report('secret-without-set', member.span, `${purpose}, but this member is one message, so it allows none of them.`, advice);
  }
}
