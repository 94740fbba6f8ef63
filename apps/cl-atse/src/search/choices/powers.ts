// A power is derived by applying exponents to its root, or to a power taken from a message. Which exponents those are
// can be read off where the two have the same base. Otherwise the raising waits for open-bases.ts.
import { alignment, haveSameBase, isNoPower, missingExponents, openBaseOf, rootVariable } from '@avispa/intruder';
import { baseOf, exponentsOf, inverse, mayUnify, power, type Term } from '@avispa/terms';
import type { Choice, DeductionTask, Raise } from '../tasks';
import { isAttainable, type Scope } from './scope';
import { inVariants } from './variants';

export function raiseOf(term: Term, start: Term, { node, above }: DeductionTask): Raise {
  return { kind: 'raise', term, other: start, node, way: 'any', above, usedSums: [], applied: [] };
}

interface Root {
  readonly root: Term;
  readonly commitments?: Choice['commitments'];
}

/** What stands for the root of a stable power, and the commitment that it needs. */
export function rootOf(term: Term, { plan }: Scope): Root {
  const open = openBaseOf(term, plan.heads);
  const root = open ? plan.current(rootVariable(open)) : baseOf(term);
  return { root, commitments: open && [isNoPower(root)] };
}

/** Each missing exponent is applied by the intruder, or cancels against another. */
function exponentChoices(task: Raise, scope: Scope): Choice[] {
  const { theory } = scope.plan.model;
  const missing = missingExponents(task.term, task.other);
  const choicesFor = (exponent: Term): Choice[] => [
    ...(theory.roots ? [exponent, inverse(exponent)] : [exponent])
      .filter((known) => isAttainable(known, scope))
      .map((known): Choice => ({ demands: [{ term: known }], tasks: [{ ...task, other: power(task.other, [exponent]) }] })),
    ...[...new Set(missing)]
      .filter((other) => other !== exponent && mayUnify(exponent, inverse(other), theory))
      .map((other): Choice => ({ equation: [exponent, inverse(other)], tasks: [task] })),
  ];
  return missing.length === 0 ? [{}] : missing.map(choicesFor).reduce((fewest, choices) => (choices.length < fewest.length ? choices : fewest));
}

/** Whether the value of the target's open base could hold the inverse of one of the target's exponents. */
export function baseMayCancel(target: Term, scope: Scope): boolean {
  const { theory, sources } = scope.plan.model;
  // With roots, he can apply an exponent as soon as he has its inverse, and needs no help from the base.
  const mayBeInBase = (exponent: Term): boolean => sources.mayBeInSomePower(exponent) || (!theory.roots && isAttainable(exponent, scope));
  return exponentsOf(target).map(inverse).some(mayBeInBase);
}

/**
 * If he has the base, he needs another start only for an exponent that he lacks. Unless the base cancels that one, it
 * is in the start; and an exponent that he never applied gets into a base only from a power in a message.
 */
function needsExponentFromStart({ term, node, way }: DeductionTask, scope: Scope): boolean {
  const open = openBaseOf(term, scope.plan.heads);
  return way !== 'fromPowers' && open !== undefined && scope.plan.isSupplied(open, node) && !baseMayCancel(term, scope);
}

/** False only if the raising is impossible. */
export function mayRaise(task: Raise, scope: Scope): boolean {
  const { heads, model } = scope.plan;
  const [base, startBase] = [baseOf(task.term), baseOf(task.other)];
  if (base === startBase) return exponentChoices(task, scope).length > 0;
  if (heads.mayCollapse(base) || heads.mayCollapse(startBase)) return true;
  return mayUnify(rootOf(task.term, scope).root, rootOf(task.other, scope).root, model.theory);
}

/** Whether a power from a message is worth raising to the task's term. */
export function mayStartFrom(start: Term, task: DeductionTask, scope: Scope): boolean {
  const { heads, model: { sources, theory } } = scope.plan;
  if (task.way === 'fromPowers' && task.term.kind === 'variable' && baseOf(start) === task.term) return false;
  if (!mayRaise(raiseOf(task.term, start, task), scope)) return false;
  if (!needsExponentFromStart(task, scope)) return true;
  const brings = (exponent: Term): boolean =>
    openBaseOf(start, heads) ? sources.mayBeInSomePower(exponent) : exponentsOf(start).some((other) => mayUnify(exponent, other, theory));
  return exponentsOf(task.term).some(brings);
}

/** An open base is always offered as the start too, since `mayStartFrom` counts on that once more is known of it. */
export function fromRoot(task: DeductionTask, scope: Scope): Choice[] {
  const from = ({ root, commitments }: Root): Choice[] => {
    const raise = raiseOf(task.term, root, task);
    return isAttainable(root, scope) && mayRaise(raise, scope) ? [{ commitments, demands: [{ term: root, isRemainder: true }], tasks: [raise] }] : [];
  };
  const open = task.way === 'fromPowers' ? undefined : openBaseOf(task.term, scope.plan.heads);
  return [...(open ? from({ root: open }) : []), ...(needsExponentFromStart(task, scope) ? [] : from(rootOf(task.term, scope)))];
}

/** Nothing while a base is open and the roots are the same. */
export function raiseChoices(task: Raise, scope: Scope): Choice[] | undefined {
  const { plan } = scope;
  if (haveSameBase(task.term, task.other)) return exponentChoices(task, scope);
  const split = alignment({ target: task.term, start: task.other }, plan.heads, (term) => plan.current(term));
  return split && inVariants(split, task);
}
