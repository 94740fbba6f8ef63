// Equations between sequences. A field that can stretch takes some whole fields of the other side, and perhaps the
// beginning of a further one that can stretch too. Such overlaps are what makes the set of unifiers infinite.
import type { Case, Freedom } from './algebraic-cases';
import { hasOnSpine, partOf } from './isolate';
import { mayCollapse, mayUnify } from './may-unify';
import { sequence } from './normal-form';
import type { Term } from './term';
import type { Equation } from './theory';

/** The cases in which `first` is longer than the first of `others`. */
function stretchings([first, ...rest]: readonly Term[], others: readonly Term[], freedom: Freedom): Case[] {
  const cases: Case[] = [];
  for (let count = 1; count < others.length; count++) {
    const [taken, next, later] = [others.slice(0, count), others[count], others.slice(count + 1)];
    if (count > 1) cases.push({ equations: [[first, sequence(taken)], [sequence(rest), sequence([next, ...later])]] });
    if (!hasOnSpine(next, freedom.isFree)) continue;
    const [head, tail] = [partOf(next, '<'), partOf(next, '>')];
    const equations: Equation[] = [[next, sequence([head, tail])], [first, sequence([...taken, head])], [sequence([tail, ...later]), sequence(rest)]];
    cases.push({ equations, overlaps: true });
  }
  return cases.filter(({ equations }) => equations.every(([left, right]) => mayUnify(left, right, freedom.theory)));
}

export function sequenceCases(left: readonly Term[], right: readonly Term[], freedom: Freedom): Case[] {
  const stretches = (field: Term): boolean => (field.kind === 'variable' ? freedom.isFree(field) : field.kind === 'application' && mayCollapse(field, freedom.theory));
  const mustPair = (one: Term, other: Term): boolean => one === other || (!stretches(one) && !stretches(other));
  const [lastLeft, lastRight] = [left[left.length - 1], right[right.length - 1]];
  if (mustPair(lastLeft, lastRight)) return [{ equations: [[lastLeft, lastRight], [sequence(left.slice(0, -1)), sequence(right.slice(0, -1))]] }];
  const fieldByField: Case = { equations: [[left[0], right[0]], [sequence(left.slice(1)), sequence(right.slice(1))]] };
  if (mustPair(left[0], right[0])) return [fieldByField];
  return [fieldByField, ...(stretches(left[0]) ? stretchings(left, right, freedom) : []), ...(stretches(right[0]) ? stretchings(right, left, freedom) : [])];
}
