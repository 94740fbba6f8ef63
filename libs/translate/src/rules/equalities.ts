// An equality with a variable on one side is solved by putting the other side in the variable's place, so that the
// rule's pattern does the test. Any other equality stays as a condition.
import type { IfTerm } from '@avispa/if';
import { atomsOf, isVariable, sameTerm, substitute } from '../terms';

export interface Solution {
  readonly apply: (target: IfTerm) => IfTerm;
  /** The equalities that the substitution makes true. */
  readonly solved: ReadonlySet<IfTerm>;
}

/** Of two variables the first gives way, unless it alone is a new value. */
function orient(left: IfTerm, right: IfTerm, isNew: (name: string) => boolean): [variable: IfTerm, value: IfTerm] {
  const keepsLeft = !isVariable(left) || (isVariable(right) && isNew(left.name) && !isNew(right.name));
  return keepsLeft ? [right, left] : [left, right];
}

export function solveEqualities(equalities: readonly IfTerm[], isNew: (name: string) => boolean): Solution {
  const values = new Map<string, IfTerm>();
  // A value may hold variables that were solved later, so it is resolved when it is used.
  const resolved = new Map<string, IfTerm>();
  const resolve = (name: string): IfTerm | undefined => {
    const value = values.get(name);
    if (value !== undefined && !resolved.has(name)) resolved.set(name, apply(value));
    return resolved.get(name);
  };
  const apply = (target: IfTerm): IfTerm => substitute(target, resolve);
  const solved = new Set<IfTerm>();
  for (const equality of equalities) {
    const [variable, value] = orient(apply(equality.args[0]), apply(equality.args[1]), isNew);
    if (variable.args.length === 0 && sameTerm(variable, value)) solved.add(equality);
    if (!isVariable(variable) || atomsOf([value]).has(variable.name)) continue;
    resolved.clear();
    values.set(variable.name, value);
    solved.add(equality);
  }
  return { apply, solved };
}
