// The intruder can invent values of every type, so inequalities hold together as long as none of them fails
// with the free variables read as distinct new constants.
import { mayUnify, substitute, type Substitution, type Term, type Theory, unify, type Variable } from '@avispa/terms';

export interface Inequality {
  readonly left: Term;
  readonly right: Term;
  /** The sides differ for all values of these variables. */
  readonly universal: readonly Variable[];
}

function isViolated({ left, right, universal }: Inequality, theory: Theory): boolean {
  return left === right || (universal.length > 0 && unify([[left, right]], theory, universal).length > 0);
}

/** `kept` and those of `added` that can still fail; nothing if one of them fails already. */
export function withInequalities(kept: readonly Inequality[], added: readonly Inequality[], theory: Theory): readonly Inequality[] | undefined {
  const open = added.filter(({ left, right }) => mayUnify(left, right, theory));
  if (open.length === 0) return kept;
  return open.some((inequality) => isViolated(inequality, theory)) ? undefined : [...kept, ...open];
}

export function substituteInequalities(all: readonly Inequality[], substitution: Substitution, theory: Theory): readonly Inequality[] | undefined {
  if (all.length === 0) return all;
  const unchanged: Inequality[] = [];
  const changed: Inequality[] = [];
  for (const inequality of all) {
    const [left, right] = [substitute(inequality.left, substitution), substitute(inequality.right, substitution)];
    if (left === inequality.left && right === inequality.right) unchanged.push(inequality);
    else changed.push({ left, right, universal: inequality.universal });
  }
  return withInequalities(unchanged, changed, theory);
}
