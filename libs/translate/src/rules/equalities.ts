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
  const apply = (target: IfTerm): IfTerm => substitute(target, (name) => values.get(name));
  const solved = new Set<IfTerm>();
  for (const equality of equalities) {
    const [variable, value] = orient(apply(equality.args[0]), apply(equality.args[1]), isNew);
    if (variable.args.length === 0 && sameTerm(variable, value)) solved.add(equality);
    if (!isVariable(variable) || atomsOf([value]).has(variable.name)) continue;
    for (const [name, earlier] of values) values.set(name, substitute(earlier, (inner) => (inner === variable.name ? value : undefined)));
    values.set(variable.name, value);
    solved.add(equality);
  }
  return { apply, solved };
}
