import { constant, type Equation, hasType, substitute, type Substitution, type Term, type Theory, unify, variablesOf } from '@avispa/terms';

/** A value for each variable of the terms that nothing else is equal to. */
export function genericValues(terms: readonly Term[]): Substitution {
  return new Map([...variablesOf(terms)].map((open, index) => [open, constant(`generic${index}`, open.type)]));
}

/**
 * The ways found to complete `general` so that it gives the `ground` values. Variables of `ground` that it leaves open
 * must keep their values. Only for those that it introduces is `unify` asked, and what it proposes is checked by
 * substituting. So a fault of `unify` cannot make a substitution pass for an instance.
 */
export function completions(general: Substitution, ground: Substitution, theory: Theory): Substitution[] {
  const kept = new Map([...ground].filter(([open]) => !general.has(open)));
  const equations = [...ground].map(([open, value]): Equation => [substitute(substitute(open, general), kept), value]);
  const introduced = [...variablesOf(equations.flat())];
  const proposals = introduced.length > 0 ? unify(equations, theory) : [new Map()];
  return proposals.flatMap((proposal) => {
    const rest = genericValues(introduced.map((open) => substitute(open, proposal)));
    const values = new Map(introduced.map((open) => [open, substitute(substitute(open, proposal), rest)]));
    const isTyped = !theory.typed || [...values].every(([open, value]) => hasType(value, open.type));
    return isTyped && equations.every(([term, value]) => substitute(term, values) === value) ? [new Map([...kept, ...values])] : [];
  });
}

export const isInstance = (ground: Substitution, general: Substitution, theory: Theory): boolean =>
  completions(general, ground, theory).length > 0;
