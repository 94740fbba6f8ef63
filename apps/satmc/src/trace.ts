// From a run of the graph's actions to a trace for replay. Placeholders become values that the intruder made up.
import { type Bindings, type Trace } from '@avispa/replay';
import { printTerm } from '@avispa/report';
import { freshValuesIn, nameInRule } from '@avispa/rules';
import { constant, type Constant, replaceAtoms, type Term } from '@avispa/terms';
import type { Action } from './grounding/graph';

export function traceOf(initialState: string, run: readonly Action[], target: Action): Trace {
  const names = new Map<Term, Constant>();
  const counts = new Map<string, number>();
  const nextNumber = (key: string): number => counts.set(key, (counts.get(key) ?? -1) + 1).get(key) as number;

  const named = (whole: Term): Term => replaceAtoms(whole, (term) => {
    if (term.kind === 'variable' && !names.has(term)) names.set(term, constant(`x${nextNumber('') + 1}`, term.type, 'invented'));
    return names.get(term) ?? term;
  });

  const bindingsOf = ({ instance }: Action): Bindings => new Map([...instance.values].map(([{ name }, value]) => [name, named(value)]));

  /** SATMC's names: `na0(a,6)` is the first value of Na that the instance 6, played by a, has made. */
  function nameFreshValues({ instance }: Action, fresh: readonly Term[]): void {
    const local = instance.after?.args ?? [];
    const maker = local.length === 0 ? '' : `(${printTerm(named(local[0]))},${printTerm(named(local[local.length - 1]))})`;
    for (const value of freshValuesIn(fresh) as Set<Constant>) {
      const stem = nameInRule(value).toLowerCase().replace(/\d$/, '$&_');
      names.set(value, constant(`${stem}${nextNumber(stem + maker)}${maker}`, value.type, 'fresh'));
    }
  }

  const steps = run.flatMap((action) => {
    if (action.site.kind !== 'rule') return [];
    const { rule } = action.site.slot.source;
    nameFreshValues(action, rule.fresh.flatMap((variable) => action.instance.values.get(variable) ?? []));
    return [{ rule: rule.name, bindings: bindingsOf(action) }];
  });
  return { initialState, steps, attackState: target.site.kind === 'goal' ? target.site.attackState.name : '', bindings: bindingsOf(target) };
}
