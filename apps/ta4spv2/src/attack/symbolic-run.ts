// A run of the real rules, in which the lazy intruder's choices are still open.
import { type MatchContext, matches } from '@avispa/execution';
import type { Fact, Rule } from '@avispa/if';
import { afterSending, type Solution } from '@avispa/intruder';
import type { Bindings, TraceStep } from '@avispa/replay';
import { renamePattern } from '@avispa/rules';
import { andThen, compose, constant, IDENTITY, shapeOf, substitute, substituteAll, type Substitution, type Term } from '@avispa/terms';

export interface SymbolicRun extends Solution {
  readonly facts: readonly Fact[];
  readonly steps: readonly { readonly rule: string; readonly values: Substitution }[];
}

/** `isAllowed` picks the facts that the step may see. */
export function successorsOf(run: SymbolicRun, rule: Rule, isAllowed: (fact: Fact) => boolean, context: MatchContext): SymbolicRun[] {
  const number = run.steps.length + 1;
  const { query, values: matched } = renamePattern(rule.left, `@${number}`, context.theory);
  const made = rule.fresh.map((fresh) => [fresh, shapeOf(fresh.name, fresh.type, (name, type) => constant(`${name.replaceAll('.', '_')}(${number})`, type, 'fresh'))] as const);
  const values = new Map([...matched, ...made]);
  const produced = substituteAll(rule.produced, values);
  const request = { query, substitution: IDENTITY, removed: query.facts.filter((fact) => !produced.includes(fact)) };
  return matches(request, run.facts.filter(isAllowed), run.constraints, context).map(({ constraints, substitution }) => {
    const consumed = substituteAll(query.facts, substitution);
    return {
      constraints: afterSending(constraints, substituteAll(substituteAll(rule.sent, values), substitution)),
      substitution: andThen(run.substitution, substitution),
      facts: [...new Set([...substituteAll(run.facts, substitution).filter((fact) => !consumed.includes(fact)), ...substituteAll(produced, substitution)])],
      steps: [...run.steps, { rule: rule.name, values }],
    };
  });
}

/** Gives each choice that is still open after `last` a value that the intruder invents. */
export function grounded(run: SymbolicRun, goalValues: Substitution, last: Substitution): { readonly steps: TraceStep[]; readonly bindings: Bindings } {
  const overall = andThen(run.substitution, last);
  const invented = new Map<Term, Term>();
  const close = (term: Term): Term => {
    if (term.kind !== 'variable') return term.ground ? term : compose(term.symbol, term.args.map(close));
    return invented.get(term) ?? invented.set(term, constant(`x${invented.size + 1}`, term.type, 'invented')).get(term)!;
  };
  const byName = (values: Substitution): Bindings => new Map([...values].map(([{ name }, value]) => [name, close(substitute(value, overall))]));
  return { steps: run.steps.map(({ rule, values }) => ({ rule, bindings: byName(values) })), bindings: byName(goalValues) };
}
