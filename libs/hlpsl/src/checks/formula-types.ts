// A temporal goal must fit the facts that it speaks of, or it holds because it never sees them.
import type { Report } from '../findings';
import { groupBy } from '../grouping';
import type { Model, Scope } from '../model';
import type { Application } from '../syntax';
import { typeOf } from '../type-of';
import { showType } from '../types';
import { conditionsOfGoals, factsStatedBy, testedFacts } from '../walk';
import { carriesMessage } from './messages';
import { overlap, shapeOf } from './shapes';

interface Stated {
  readonly fact: Application;
  readonly scope: Scope;
}

function checkArguments({ callee, args }: Application, stated: readonly Stated[], goalScope: Scope, report: Report): void {
  args.forEach((argument, index) => {
    if (argument.kind !== 'variable') return;
    const wanted = shapeOf(argument, goalScope);
    const misfit = stated.find(({ fact, scope }) => index < fact.args.length && !overlap(wanted, shapeOf(fact.args[index], scope)));
    if (misfit === undefined) return;
    const [own, other] = [typeOf(argument, goalScope), typeOf(misfit.fact.args[index], misfit.scope)].map(showType);
    const message = `${argument.name} is ${own}, but a ${callee.name} has ${other} in its place, so here it stands for any message.`;
    report('ill-typed-event', argument.span, message, 'Use a variable of the type that the fact has.');
  });
}

export function checkFormulaTypes({ specification: { roles, goals }, scopeOf, globalScope }: Model, report: Report): void {
  const wanted = testedFacts(conditionsOfGoals(goals)).filter((fact) => !carriesMessage(fact, globalScope));
  if (wanted.length === 0) return;
  const all = roles.flatMap((role) => factsStatedBy(role).map((fact): Stated => ({ fact, scope: scopeOf(role) })));
  const stated = groupBy(all, ({ fact }) => fact.callee.name);
  for (const fact of wanted) {
    const { name } = fact.callee;
    const namesakes = stated.get(name) ?? [];
    checkArguments(fact, namesakes, globalScope, report);
    const other = name.endsWith('request') ? undefined : namesakes.find((one) => one.fact.args.length !== fact.args.length);
    if (other === undefined) continue;
    const message = `This ${name} has ${fact.args.length} arguments, so the goal does not see the one that has ${other.fact.args.length}.`;
    report('ill-typed-event', fact.span, message, 'Give both the same number, and join several values with ".".');
  }
}
