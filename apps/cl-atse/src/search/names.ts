import { nameInRule } from '@avispa/rules';
import type { Constant, Variable } from '@avispa/terms';

/** CL-AtSe's spelling: `Nb(4)` for a variable of step 4, and `n4(Nb)` for a fresh value of that step. */
export function displayName(atom: Constant | Variable): string {
  const step = /@(\d+)/.exec(atom.name)?.[1] ?? '0';
  return atom.kind === 'constant' && atom.origin === 'fresh' ? `n${step}(${nameInRule(atom)})` : `${nameInRule(atom)}(${step})`;
}
