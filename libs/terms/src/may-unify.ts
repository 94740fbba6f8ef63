import { hasOnSpine, isAlgebraic } from './isolate';
import type { Application, Term, Variable } from './term';
import type { Theory } from './theory';
import { MESSAGE } from './types';
import { hasType } from './typing';

/** Whether the variable can stand for any term, not only for an atom of its type. */
export function isFreeIn(theory: Theory, variable: Variable): boolean {
  return !theory.typed || variable.type === MESSAGE;
}

/** Whether instantiation can give the term another head. */
export function mayCollapse(term: Application, theory: Theory): boolean {
  if (term.ground || !isAlgebraic(term)) return false;
  if (hasOnSpine(term, (variable) => isFreeIn(theory, variable))) return true;
  if (term.symbol === 'xor' || term.args.length > 2) return true;
  const [inner] = term.args;
  return inner.kind === 'application' && mayCollapse(inner, theory);
}

function mayBind(variable: Variable, value: Term, theory: Theory): boolean {
  if (isFreeIn(theory, variable) || hasType(value, variable.type)) return true;
  if (value.kind === 'application') return mayCollapse(value, theory);
  return value.kind === 'variable' && (value.type === MESSAGE || [value, variable].some(({ type }) => type.kind === 'enumeration'));
}

/** A quick test without allocation: false means that the terms have no common instance, even with variables renamed. */
export function mayUnify(left: Term, right: Term, theory: Theory): boolean {
  if (left === right) return true;
  if (left.ground && right.ground) return false;
  if (left.kind === 'variable') return mayBind(left, right, theory);
  if (right.kind === 'variable') return mayBind(right, left, theory);
  if (left.kind === 'constant') return right.kind === 'application' && mayCollapse(right, theory);
  if (mayCollapse(left, theory)) return true;
  if (right.kind === 'constant') return false;
  if (mayCollapse(right, theory)) return true;
  if (left.symbol !== right.symbol) return false;
  if (left.args.length !== right.args.length) return false;
  for (let index = 0; index < left.args.length; index++) {
    if (!mayUnify(left.args[index], right.args[index], theory)) return false;
  }
  return true;
}
