// A rule removes a member by matching it and not putting it back. So a deletion needs one rule for when the member is
// there and one for when it is not, and more wherever the member may be the same as one that the rule does put back.
import type { IfCondition, IfTerm } from '@avispa/if';
import type { Span } from '@avispa/source';
import { LimitExceeded, LIMITS } from '../limits';
import { fails, holds, includesTerm, isVariable, sameTerm, term } from '../terms';

export interface Deletion {
  readonly membership: IfTerm;
  /** False for a fresh value, which no set holds yet. */
  readonly possible: boolean;
  /** Members added to the same set beforehand, as in `delete(X, cons(Y, S))`. */
  readonly undoes: readonly IfTerm[];
}

/** All members are `contains` facts. */
export interface SetCase {
  readonly removed: readonly IfTerm[];
  /** Matched and put back. */
  readonly kept: readonly IfTerm[];
  readonly added: readonly IfTerm[];
  readonly conditions: readonly IfCondition[];
}

const isConstant = (candidate: IfTerm): boolean => candidate.args.length === 0 && !isVariable(candidate);

function splitOnIdentity(current: SetCase, deleted: IfTerm, other: IfTerm, list: 'kept' | 'added'): SetCase[] {
  const differences = deleted.args.map((part, index) => [part, other.args[index]]).filter(([a, b]) => !sameTerm(a, b));
  if (differences.some((parts) => parts.every(isConstant))) return [current];
  const equalities = differences.map(([a, b]) => term('equal', a, b));
  return [
    { ...current, [list]: current[list].filter((member) => member !== other), conditions: [...current.conditions, ...equalities.map(holds)] },
    ...equalities.map((equality) => ({ ...current, conditions: [...current.conditions, fails(equality)] })),
  ];
}

/** `base` holds what the transition tests and adds, and no removals. */
export function setCases(base: SetCase, deletions: readonly Deletion[], span: Span): SetCase[] {
  const limited = (cases: SetCase[]): SetCase[] => {
    if (cases.length <= LIMITS.rulesPerTransition) return cases;
    throw new LimitExceeded(span, `The deletions of this transition need more than ${LIMITS.rulesPerTransition} rules.`);
  };
  const apart = (start: SetCase, deleted: IfTerm, others: readonly IfTerm[], list: 'kept' | 'added'): SetCase[] =>
    others.reduce((cases, other) => limited(cases.flatMap((current) => splitOnIdentity(current, deleted, other, list))), [start]);

  const casesOf = (current: SetCase, { membership, possible }: Deletion): SetCase[] => {
    const knownAbsent = current.conditions.some(({ negated, atom }) => negated && sameTerm(atom, membership));
    const isTested = includesTerm(base.kept, membership);
    if (!possible || (knownAbsent && !isTested) || includesTerm(current.removed, membership)) return [current];
    const present = apart({ ...current, removed: [...current.removed, membership] }, membership, current.kept, 'kept');
    return isTested ? present : [...present, { ...current, conditions: [...current.conditions, fails(membership)] }];
  };

  const deleted = deletions.map(({ membership }) => membership);
  let cases: SetCase[] = [{ ...base, kept: base.kept.filter((member) => !includesTerm(deleted, member)) }];
  for (const deletion of deletions) {
    cases = limited(cases.flatMap((current) => casesOf(current, deletion)));
    cases = limited(cases.flatMap((current) => apart(current, deletion.membership, deletion.undoes, 'added')));
  }
  return cases;
}
