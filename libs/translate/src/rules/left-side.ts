// The conditions of a transition, as the pattern of a rule.
import { atomic, changedBy, type Transition, type Type } from '@avispa/hlpsl';
import type { IfCondition, IfTerm } from '@avispa/if';
import { checkCompared } from '../comparisons';
import { toAtom, type Place } from '../expressions';
import { checkSize } from '../limits';
import { variablesOf } from '../terms';
import type { Choices } from './choices';
import { solveEqualities } from './equalities';
import { LookUps } from './look-ups';
import { stateFact, type RoleFrame } from './role-frame';

export interface LeftSide {
  /** The state fact first. Memberships are kept apart, because a rule puts them back. */
  readonly facts: readonly IfTerm[];
  readonly memberships: readonly IfTerm[];
  readonly conditions: readonly IfCondition[];
  /** What the conditions say that `X` is. */
  readonly oldValue: (name: string) => IfTerm;
  /** What the conditions say that `X'` is. Its variables need not be bound. */
  readonly newValue: (name: string) => IfTerm;
  /** The variables to which matching gives a value. */
  readonly bound: ReadonlySet<string>;
}

export const typeOfVariable = ({ scope }: RoleFrame, name: string): Type => scope.variables.get(name)?.type ?? atomic('message');

export function leftSide(frame: RoleFrame, transition: Transition, choices: Choices): LeftSide {
  const { vocabulary, scope } = frame;
  const changed = changedBy(transition);
  const variable = (name: string, primed: boolean): IfTerm => {
    const type = typeOfVariable(frame, name);
    if (type.kind === 'channel') return vocabulary.placeholder(type);
    const own = vocabulary.variable(name, type);
    return primed || !changed.has(name) ? own : vocabulary.ownVariable(`Dummy_${own.name}`, type);
  };
  const lookUps = new LookUps(frame, choices, 'Entry');
  const place: Place = {
    scope,
    vocabulary,
    variable: ({ name, primed }) => variable(name, primed),
    lookUp: (application, map, keys) => lookUps.valueOf(application, map, keys),
  };
  const tests = transition.conditions.map(({ negated, test }) => ({ negated, atom: toAtom(test, place, () => frame.instanceVariable) }));
  const required = tests.filter(({ negated }) => !negated).map(({ atom }) => atom);
  const newNames = new Set([...changed].map((name) => variable(name, true).name));
  const { apply, solved } = solveEqualities(
    required.filter(({ name }) => name === 'equal'),
    (name) => newNames.has(name),
  );

  const isComparison = ({ name }: IfTerm): boolean => name === 'equal' || name === 'leq';
  const facts = [
    stateFact(frame, (name) => variable(name, false)),
    ...required.filter((atom) => !isComparison(atom) && atom.name !== 'contains'),
  ].map(apply);
  const memberships = [...required.filter(({ name }) => name === 'contains'), ...lookUps.entries].map(apply);
  const conditions = [...tests, ...lookUps.conditions]
    .filter(({ negated, atom }) => negated || (isComparison(atom) && !solved.has(atom)))
    .map(({ negated, atom }) => ({ negated, atom: apply(atom) }));
  checkSize([...facts, ...memberships, ...conditions.map(({ atom }) => atom)], transition.label.span);
  const equalities = conditions.filter(({ negated, atom }) => !negated && atom.name === 'equal').map(({ atom }) => atom);
  const bound = new Set(variablesOf([...facts, ...memberships, ...equalities]));
  transition.conditions.forEach(({ negated, span }, index) => {
    if (!negated) checkCompared(apply(tests[index].atom), bound, span, frame.report);
  });
  return {
    facts,
    memberships,
    conditions,
    oldValue: (name) => apply(variable(name, false)),
    newValue: (name) => apply(variable(name, true)),
    bound,
  };
}
