import { hasOnSpine, isAlgebraic } from './isolate';
import { SEQUENCE } from './normal-form';
import type { Application, Term, Variable } from './term';
import type { Theory } from './theory';
import { MESSAGE } from './types';
import { hasType } from './typing';

/** Whether the variable can stand for any term, not only for an atom of its type. */
export function isFreeIn(theory: Theory, variable: Variable): boolean {
  return !theory.typed || variable.type === MESSAGE;
}

/** Whether the term can take any value. */
export function isFlexibleIn(theory: Theory, term: Term): boolean {
  return hasOnSpine(term, (variable) => isFreeIn(theory, variable));
}

/** Whether instantiation can give the term another head. */
export function mayCollapse(term: Application, theory: Theory): boolean {
  if (term.ground || !isAlgebraic(term)) return false;
  if (isFlexibleIn(theory, term)) return true;
  if (term.symbol === 'xor' || term.args.length > 2) return true;
  const [inner] = term.args;
  return inner.kind === 'application' && mayCollapse(inner, theory);
}

function mayBind(variable: Variable, value: Term, theory: Theory): boolean {
  if (isFreeIn(theory, variable) || hasType(value, variable.type)) return true;
  if (value.kind === 'application') return mayCollapse(value, theory);
  return value.kind === 'variable' && (value.type === MESSAGE || [value, variable].some(({ type }) => type.kind === 'enumeration'));
}

function mayStretch(field: Term, theory: Theory): boolean {
  return field.kind === 'variable' ? isFreeIn(theory, field) : field.kind === 'application' && mayCollapse(field, theory);
}

/** Compares the fields from both ends, up to the first that may stand for several. */
function maySequencesUnify(left: readonly Term[], right: readonly Term[], theory: Theory): boolean {
  const shorter = Math.min(left.length, right.length);
  for (let index = 0; index < shorter && !mayStretch(left[index], theory) && !mayStretch(right[index], theory); index++) {
    if (!mayUnify(left[index], right[index], theory)) return false;
  }
  for (let back = 1; back <= shorter && !mayStretch(left[left.length - back], theory) && !mayStretch(right[right.length - back], theory); back++) {
    if (!mayUnify(left[left.length - back], right[right.length - back], theory)) return false;
  }
  return left.length === right.length || (left.length < right.length ? left : right).some((field) => mayStretch(field, theory));
}

/** Terms that double at each step would take exponential time to compare. */
const MOST_SYMBOLS_COMPARED = 2000;

/** A quick test without allocation: false means that the terms have no common instance, even with variables renamed. */
export function mayUnify(left: Term, right: Term, theory: Theory): boolean {
  if (left === right) return true;
  if (theory.algebra) return theory.algebra.mayUnify(left, right, theory);
  if (left.ground && right.ground) return false;
  if (left.kind === 'variable') return mayBind(left, right, theory);
  if (right.kind === 'variable') return mayBind(right, left, theory);
  if (left.kind === 'constant') return right.kind === 'application' && mayCollapse(right, theory);
  if (mayCollapse(left, theory)) return true;
  if (right.kind === 'constant') return false;
  if (mayCollapse(right, theory)) return true;
  if (left.symbol !== right.symbol) return false;
  if (left.size > MOST_SYMBOLS_COMPARED && right.size > MOST_SYMBOLS_COMPARED) return true;
  if (left.symbol === SEQUENCE) return maySequencesUnify(left.args, right.args, theory);
  if (left.args.length !== right.args.length) return false;
  for (let index = 0; index < left.args.length; index++) {
    if (!mayUnify(left.args[index], right.args[index], theory)) return false;
  }
  return true;
}
