// From symbolic steps to a run that replay can check.
import type { Bindings, TraceStep } from '@avispa/replay';
import { nameInRule, type Offer } from '@avispa/rules';
import { andThen, compose, constant, IDENTITY, substitute, type Substitution, type Term } from '@avispa/terms';

export interface SymbolicStep {
  readonly offer: Offer;
  readonly substitution: Substitution;
}

export interface GroundRun {
  readonly steps: readonly TraceStep[];
  /** Gives further values, such as those of an attack state, the same names. */
  bindingsOf(values: Substitution): Bindings;
}

/** Each open variable gets a value of the intruder's own, and fresh values are named after their step. */
export function groundRun(steps: readonly SymbolicStep[], final = IDENTITY): GroundRun {
  const overall = [...steps.map(({ substitution }) => substitution), final].reduce(andThen, IDENTITY);
  const grounded = new Map<Term, Term>();
  steps.forEach(({ offer }, index) => {
    for (const fresh of offer.fresh) {
      if (fresh.kind === 'constant') grounded.set(fresh, constant(`${nameInRule(fresh)}(${index + 1})`, fresh.type, 'fresh'));
    }
  });
  let invented = 0;
  const ground = (term: Term): Term => {
    if (term.kind === 'variable' && !grounded.has(term)) grounded.set(term, constant(`x${++invented}`, term.type, 'invented'));
    if (term.kind === 'application' && !grounded.has(term)) grounded.set(term, compose(term.symbol, term.args.map(ground)));
    return grounded.get(term) ?? term;
  };
  const bindingsOf = (values: Substitution): Bindings => new Map([...values].map(([{ name }, value]) => [name, ground(substitute(value, overall))]));
  return { steps: steps.map(({ offer }) => ({ rule: offer.source.rule.name, bindings: bindingsOf(offer.values) })), bindingsOf };
}
