// Solved forms as they leave the solver: with lasting variables, and without those that another one covers.
import type { Inequality, Solution } from '@avispa/intruder';
import { substitute, substituteAll, type Term, type Variable, variablesOf } from '@avispa/terms';
import { NONE_FROZEN } from '../algebra/mutation';
import { isScratch } from '../algebra/scratch-variables';
import { tuple } from '../algebra/term-parts';
import { isGuard, sidesOf, substituteSides } from './guards';
import type { Equipment } from './solver';

export interface Found extends Solution {
  /** The variables that solving has brought in. */
  readonly introduced: ReadonlySet<Variable>;
}

export function lasting({ constraints, substitution }: Solution, { algebra: { calculus } }: Equipment): Found {
  const { timeline, obligations, inequalities } = constraints;
  const putOff = [...obligations.keys()].filter(({ kind }) => kind !== 'variable');
  const renaming = calculus.scratch.keeping([...substitution.values(), ...putOff, ...inequalities.flatMap(sidesOf)]);
  const isIdle = (term: Term): boolean => term.kind === 'variable' && isScratch(term) && !renaming.has(term);
  return {
    constraints: {
      timeline: timeline.substitute(renaming),
      obligations: new Map([...obligations].filter(([term]) => !isIdle(term)).map(([term, time]) => [substitute(term, renaming), time])),
      inequalities: inequalities.map((inequality) => substituteSides(inequality, renaming)),
    },
    substitution: new Map([...substitution].map(([bound, value]) => [bound, calculus.rewriting.normal(substitute(value, renaming))])),
    introduced: new Set(renaming.values()),
  };
}

function covers(general: Found, special: Found, { algebra: { calculus }, situations }: Equipment): boolean {
  const bindings = [...general.substitution, ...special.substitution].flat();
  const older = [...variablesOf(bindings)].filter((each) => !general.introduced.has(each) && !special.introduced.has(each));
  const [pattern, value] = [general, special].map(({ substitution }) => tuple(substituteAll(older, substitution)));
  return calculus.mutation.covers(pattern, value, NONE_FROZEN, (match) =>
    [...general.constraints.obligations].every(([term, time]) => situations.certainAt(special.constraints, time).derives(substitute(term, match))));
}

/** `earlier` are the inequalities that all of them started from. One that has added a guard stands only for itself. */
export function mostGeneral(all: readonly Found[], earlier: readonly Inequality[], equipment: Equipment): Found[] {
  const isUnguarded = ({ constraints }: Found): boolean => constraints.inequalities.every((inequality) => !isGuard(inequality) || earlier.includes(inequality));
  const replaces = (general: Found, special: Found): boolean => isUnguarded(general) && covers(general, special, equipment);
  let kept: Found[] = [];
  for (const found of all) if (!kept.some((other) => replaces(other, found))) kept = [...kept.filter((other) => !replaces(found, other)), found];
  return kept;
}
