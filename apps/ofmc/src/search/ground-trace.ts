import type { InitialState } from '@avispa/if';
import type { Bindings, Trace } from '@avispa/replay';
import { nameInRule } from '@avispa/rules';
import { andThen, compose, constant, IDENTITY, substitute, type Substitution, type Term } from '@avispa/terms';
import { type State, stepsOf } from './state';

interface MatchedGoal {
  readonly name: string;
  readonly values: Substitution;
}

/** The run that leads to the state, with a value of the intruder's own for each open variable and fresh values named after their step. */
export function groundTrace(initial: InitialState, state: State, goal: MatchedGoal, final: Substitution): Trace {
  const steps = stepsOf(state);
  const overall = [...steps.map(({ substitution }) => substitution), final].reduce(andThen, IDENTITY);
  const names = new Map<Term, Term>();
  steps.forEach(({ offer }, index) => {
    for (const fresh of offer.fresh) {
      if (fresh.kind === 'constant') names.set(fresh, constant(`${nameInRule(fresh)}(${index + 1})`, fresh.type, 'fresh'));
    }
  });
  let invented = 0;
  const ground = (term: Term): Term => {
    if (term.kind === 'application') return compose(term.symbol, term.args.map(ground));
    if (term.kind === 'variable' && !names.has(term)) names.set(term, constant(`x${++invented}`, term.type, 'invented'));
    return names.get(term) ?? term;
  };
  const bindingsOf = (values: Substitution): Bindings => new Map([...values].map(([{ name }, value]) => [name, ground(substitute(value, overall))]));
  return {
    initialState: initial.name,
    steps: steps.map(({ offer }) => ({ rule: offer.source.rule.name, bindings: bindingsOf(offer.values) })),
    attackState: goal.name,
    bindings: bindingsOf(goal.values),
  };
}
