// What can be worked out about a transition before any run.
import type { Action, Assignment, BasicRole, Condition, Expression, Generation, Transition, Type } from '@avispa/hlpsl';
import { fieldsOf, operandsOf, partsOf, primedIn, variablesIn } from './expressions';

export interface Plan {
  readonly transition: Transition;
  /** `role.label` */
  readonly name: string;
  readonly types: ReadonlyMap<string, Type>;
  /** The primed variables to which the conditions give values. */
  readonly chosen: readonly string[];
  /** At each index, the conditions that can be tested once that many of them have values. */
  readonly conditionsAfter: readonly (readonly Condition[])[];
  readonly assignments: ReadonlyMap<string, Assignment | Generation>;
  /** Whether it makes a fresh value or a set, so that its rounds differ. */
  readonly creates: boolean;
}

const writesSet = (expression: Expression): boolean => expression.kind === 'set' || partsOf(expression).some(writesSet);

function expressionsOf(action: Action): readonly Expression[] {
  if (action.kind === 'generation') return [];
  return action.kind === 'assignment' ? [action.value] : action.args;
}

function creates(action: Action): boolean {
  const isSecret = action.kind === 'application' && action.callee.name === 'secret';
  return action.kind === 'generation' || (!isSecret && expressionsOf(action).some(writesSet));
}

/** He can send a pair exactly if he can send both halves, and a half may be refused before the other is chosen. */
function inFields(condition: Condition, types: ReadonlyMap<string, Type>): Condition[] {
  const { negated, test } = condition;
  if (negated || test.kind !== 'application' || types.get(test.callee.name)?.kind !== 'channel') return [condition];
  return test.args.flatMap(fieldsOf).map((field) => ({ ...condition, test: { ...test, args: [field] } }));
}

export function plansOf(role: BasicRole): Plan[] {
  const types = new Map([...role.parameters, ...role.locals].map(({ name, type }) => [name, type]));
  return role.transitions.map((transition) => {
    const conditions = transition.conditions.flatMap((condition) => inFields(condition, types));
    const chosen = primedIn(conditions.filter(({ negated }) => !negated).flatMap(({ test }) => operandsOf(test)));
    const depthOf = ({ test }: Condition): number =>
      Math.max(0, ...primedIn(operandsOf(test)).map((name) => chosen.indexOf(name) + 1));
    const assignments = transition.actions.filter((action) => action.kind !== 'application');
    return {
      transition,
      name: `${role.name.name}.${transition.label.name}`,
      types,
      chosen,
      conditionsAfter: [0, ...chosen].map((_, depth) => conditions.filter((condition) => depthOf(condition) === depth)),
      assignments: new Map(assignments.map((action) => [action.target.name, action])),
      creates: transition.actions.some(creates),
    };
  });
}

/** The variables whose old value some transition reads. The others need not be kept. */
export function variablesReadBy({ transitions }: BasicRole): Set<string> {
  const expressions = transitions.flatMap(({ conditions, actions }) => [
    ...conditions.flatMap(({ test }) => operandsOf(test)),
    ...actions.flatMap(expressionsOf),
  ]);
  return new Set(expressions.flatMap(variablesIn).filter(({ primed }) => !primed).map(({ name }) => name));
}
