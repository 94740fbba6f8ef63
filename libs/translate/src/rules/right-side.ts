// The actions of a transition, as facts and changes to sets.
import { statedFacts, typeOf, type Application, type SetLiteral, type SetUpdate, type Transition } from '@avispa/hlpsl';
import type { IfCondition, IfTerm } from '@avispa/if';
import { toFact, toTerm, type Place } from '../expressions';
import { checkSize } from '../limits';
import { term, variablesOf } from '../terms';
import type { Choices } from './choices';
import { typeOfVariable, type LeftSide } from './left-side';
import { LookUps } from './look-ups';
import { NewValues } from './new-values';
import { stateFact, type RoleFrame } from './role-frame';
import type { Deletion } from './set-cases';

export interface RightSide {
  readonly state: IfTerm;
  /** Each with the clause that it came from. */
  readonly facts: readonly { readonly fact: IfTerm; readonly clause: Application }[];
  readonly fresh: readonly string[];
  readonly additions: readonly IfTerm[];
  readonly deletions: readonly Deletion[];
  /** The entries of maps that the actions read. */
  readonly entries: readonly IfTerm[];
  /** What else must hold for the look-ups to give their values. */
  readonly conditions: readonly IfCondition[];
}

export function rightSide(frame: RoleFrame, transition: Transition, left: LeftSide, choices: Choices): RightSide {
  const additions: IfTerm[] = [];
  const deletions: Deletion[] = [];
  const written = new Set<string>();
  const newValues = new NewValues(frame, left, transition, (expression) => toTerm(expression, place));
  const isFresh = (terms: readonly IfTerm[]): boolean => variablesOf(terms).some((name) => newValues.fresh.has(name));
  const freshIn = (value: IfTerm): string => variablesOf([value]).filter((name) => newValues.fresh.has(name)).sort().join();
  // A fresh value equals only itself.
  const mayEqual = (one: IfTerm, other: IfTerm): boolean => freshIn(one) === freshIn(other);
  const lookUps = new LookUps(frame, choices, 'Value', {
    added: () => additions,
    deleted: () => deletions.map(({ membership }) => membership),
    isWritten: ({ name }) => written.has(name),
    isFresh,
    mayEqual,
  });

  const literal = (expression: SetLiteral): IfTerm => {
    const own = frame.setVariables.get(expression);
    if (own === undefined) throw new Error('The state has no place for a set that a transition writes out.');
    const set = frame.renewedSets.has(expression) ? frame.vocabulary.ownVariable(`Fresh_${own.name}`, typeOf(expression, frame.scope)) : own;
    if (set !== own) newValues.fresh.add(set.name);
    written.add(set.name);
    for (const member of expression.members) additions.push(term('contains', toTerm(member, place), set));
    return set;
  };
  const update = (expression: SetUpdate): IfTerm => {
    const element = toTerm(expression.element, place);
    const addedBefore = additions.length;
    const set = toTerm(expression.set, place);
    const membership = term('contains', element, set);
    checkSize([membership], expression.span);
    const mayUndo = (added: IfTerm): boolean => added.args.every((part, index) => mayEqual(part, membership.args[index]));
    if (expression.kind === 'cons') additions.push(membership);
    else deletions.push({ membership, possible: !isFresh([membership]), undoes: additions.slice(addedBefore).filter(mayUndo) });
    return set;
  };
  const place: Place = {
    scope: frame.scope,
    vocabulary: frame.vocabulary,
    variable: (use) => (use.primed && typeOfVariable(frame, use.name).kind !== 'channel' ? newValues.of(use) : left.oldValue(use.name)),
    set: (expression) => (expression.kind === 'set' ? literal(expression) : update(expression)),
    lookUp: (application, map, keys) => lookUps.valueOf(application, map, keys),
  };

  for (const action of transition.actions) {
    if (action.kind === 'assignment') newValues.perform(action);
    else if (action.kind === 'generation') newValues.kept(action.target.name);
  }
  const facts = statedFacts(transition.actions).map((clause) => ({ clause, fact: toFact(clause, place, () => frame.instanceVariable) }));
  const state = stateFact(frame, (name) => newValues.kept(name));
  const { entries, conditions } = lookUps;
  checkSize(
    [state, ...facts.map(({ fact }) => fact), ...additions, ...entries, ...deletions.map(({ membership }) => membership)],
    transition.label.span,
  );
  return { state, facts, fresh: [...newValues.fresh].reverse(), additions, deletions, entries, conditions };
}
