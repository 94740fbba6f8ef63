// The guard of an analysis rule is an inequality of its own kind: it is about the shape of a normal form,
// so the cancellation rules play no part in it.
import type { Inequality } from '@avispa/intruder';
import { substitute, substituteAll, type Substitution, type Term, variablesOf } from '@avispa/terms';
import type { Calculus } from '../algebra/calculus';
import type { Frozen } from '../algebra/mutation';

/** `left` is a value, and `right` the shape that it must not have. */
export interface Guard extends Inequality {
  readonly isGuard: true;
}

export const isGuard = (inequality: Inequality): inequality is Guard => 'isGuard' in inequality;

export const sidesOf = ({ left, right }: Inequality): Term[] => [left, right];

export function substituteSides<Kind extends Inequality>(inequality: Kind, substitution: Substitution): Kind {
  const [left, right] = [substitute(inequality.left, substitution), substitute(inequality.right, substitution)];
  if (left === inequality.left && right === inequality.right) return inequality;
  return { ...inequality, left, right, universal: substituteAll(inequality.universal, substitution) };
}

const frozenIn = (guard: Guard): Frozen => new Set([...variablesOf(sidesOf(guard))].filter((each) => !guard.universal.includes(each)));

export function alwaysFails(guard: Guard, { mutation, rewriting }: Calculus): boolean {
  return mutation.covers(guard.right, rewriting.normal(guard.left), frozenIn(guard));
}

export function mayFail(guard: Guard, { mutation, rewriting, scratch }: Calculus): boolean {
  const { items, isCut } = scratch.scoped(() => mutation.unify([[guard.right, rewriting.normal(guard.left)]]));
  return items.length > 0 || isCut;
}

export function implies(given: Guard, wanted: Guard, { mutation }: Calculus): boolean {
  return given.left === wanted.left && mutation.covers(given.right, wanted.right, frozenIn(given));
}
