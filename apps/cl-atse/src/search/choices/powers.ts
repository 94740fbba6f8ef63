// A power is derived by applying exponents to its base, or to a power taken from a message.
//
// A base that the intruder chose stands for a family of powers. It is left open for as long as possible, and only
// then given one of the few values that can make a difference.
import { cancellationsOverSum, haveSameBase, missingExponents } from '@avispa/intruder';
import {
  baseOf, constant, type Equation, exponentsOf, hasSymbol, inverse, mayUnify, MESSAGE, occursIn, power, successorOf, type Term, type Variable, variablesOf,
} from '@avispa/terms';
import type { Written } from '../analysis/sources';
import type { Choice, DeductionTask, Raise } from '../tasks';
import { canPrecede, isAttainable, type Scope } from './scope';

function subsetsOf(terms: readonly Term[]): Term[][] {
  return terms.reduce<Term[][]>((subsets, term) => [...subsets, ...subsets.map((subset) => [...subset, term])], [[]]);
}

function sharesExponent(exponents: readonly Term[], start: Term, { plan }: Scope): boolean {
  return exponents.some((exponent) => exponentsOf(start).some((other) => mayUnify(exponent, other, plan.model.theory)));
}

/** Whether the value of the target's open base could hold the inverse of one of the target's exponents. */
export function baseMayCancel(target: Term, scope: Scope): boolean {
  const { theory, sources } = scope.plan.model;
  const inverses = sources.isFlexible(target) ? exponentsOf(target).map(inverse) : [];
  return sources.powers.some(({ term }) => sharesExponent(inverses, term, scope)) || (!theory.roots && inverses.some((exponent) => isAttainable(exponent, scope)));
}

/**
 * An exponent of the intruder's own tells a value from others, and an invented one does for that. It is left open
 * where it may have to equal something, or to be one whose inverse he has.
 */
function ownExponents(base: Variable, { plan }: Scope): Term[][] {
  const { sources, theory } = plan.model;
  const isCompared = plan.inequalities.some(({ left, right }) => occursIn(base, left) || occursIn(base, right));
  const mayNeedInverse = !theory.roots && sources.inverses.length > 0 && sources.powers.some(({ term }) => sources.isFlexible(term));
  if (sources.hasIntricatePowers || (isCompared && mayNeedInverse)) return [[], [successorOf(base, '^')]];
  return isCompared ? [[], [constant(`${base.name}^`, MESSAGE, 'invented')]] : [[]];
}

function knownPowersLike(base: Term, task: DeductionTask, scope: Scope): Written[] {
  const { plan } = scope;
  return plan.model.sources.powers
    .map(({ term, step }) => ({ term: plan.current(term), step }))
    .filter(({ term, step }) => mayUnify(baseOf(term), base, plan.model.theory) && canPrecede(step, task.node, scope));
}

/** Tries the values for an open base, each also with any of `extras` as further exponents. */
function fixing(open: Term, values: readonly Written[], extras: readonly Term[], task: DeductionTask, scope: Scope): Choice[] {
  const [variable] = variablesOf([open]);
  const usable = values.filter((value, index) => baseOf(value.term) !== open && !values.slice(0, index).some(({ term, step }) => term === value.term && (!step || step === value.step)));
  return ownExponents(variable, scope).flatMap((own) =>
    subsetsOf(extras).flatMap((exponents) => usable.map(({ term, step }): Choice => ({ step, equation: [open, power(term, [...exponents, ...own])], tasks: [task] }))));
}

/** For the rare target whose base may cancel an exponent: any known power may be the base's value, or a part of it. */
export function cancellingBases(task: DeductionTask, scope: Scope): Choice[] {
  const open = baseOf(task.term);
  const inverses = scope.plan.model.theory.roots ? [] : exponentsOf(task.term).map(inverse).filter((exponent) => isAttainable(exponent, scope));
  const values = knownPowersLike(open, task, scope).flatMap(({ term, step }) => subsetsOf(exponentsOf(term)).map((exponents) => ({ term: power(baseOf(term), exponents), step })));
  const anything = constant(`${[...variablesOf([open])][0].name}_`, MESSAGE, 'invented');
  return fixing(open, [{ term: anything }, ...values], inverses, task, scope);
}

/**
 * A summand such as exp(X,e) is a sum itself if the intruder's X is a power of one, which he can only have from a message.
 * So is a power of a sum whose exponents cancel.
 */
export function summandsBecomingSums(summands: readonly Term[], task: DeductionTask, { plan }: Scope): Choice[] {
  const { sources, theory } = plan.model;
  const open = summands.filter((summand) => summand.kind !== 'variable' && sources.isFlexible(summand));
  const uncovering = sources.hiddenSums.flatMap(({ term }) => open.map((summand): Equation => [summand, plan.current(term)]));
  return [...uncovering, ...summands.flatMap((summand) => cancellationsOverSum(summand, theory))].map((equation) => ({ equation, tasks: [task] }));
}

export function fromBase({ term, node, way, above }: DeductionTask, scope: Scope): Choice[] {
  const task: Raise = { kind: 'raise', term, other: baseOf(term), node, way, above, usedSums: [] };
  return isAttainable(task.other, scope) && exponentChoices(task, scope).length > 0 ? [{ demands: [{ term: task.other, isRemainder: true }], tasks: [task] }] : [];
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

const hasOpenBase = (term: Term, { plan }: Scope): boolean => hasSymbol(term, 'exp') && plan.model.sources.isFlexible(term);

/** Whether the start could be of use. With an open base in the target, it must bring an exponent that could not simply be applied. */
export function mayRaise(task: Raise, scope: Scope): boolean {
  const { term, other } = task;
  const { sources, theory } = scope.plan.model;
  if (haveSameBase(term, other)) return exponentChoices(task, scope).length > 0;
  if (hasOpenBase(other, scope)) return hasSymbol(term, 'exp') || sources.mayBeBase(term);
  if (hasOpenBase(term, scope)) return sharesExponent(exponentsOf(term), other, scope);
  return !sources.isFlexible(term) && mayUnify(baseOf(term), baseOf(other), theory);
}

export function waitsForBase({ term, other }: Raise, scope: Scope): boolean {
  return !haveSameBase(term, other) && (hasOpenBase(other, scope) || hasOpenBase(term, scope));
}

export function raiseChoices(task: Raise, scope: Scope): Choice[] {
  const { term, other } = task;
  if (haveSameBase(term, other)) return exponentChoices(task, scope);
  const [targetBase, startBase] = [baseOf(term), baseOf(other)];
  // A role has raised the intruder's value for him. He can give it the target's base, or a power that he has.
  if (hasOpenBase(other, scope)) {
    const reversed = hasOpenBase(term, scope) ? fixing(targetBase, [{ term: startBase }, ...knownPowersLike(startBase, task, scope)], [], task, scope) : [];
    return [...fixing(startBase, [{ term: targetBase }, ...knownPowersLike(targetBase, task, scope)], [], task, scope), ...reversed];
  }
  if (!hasOpenBase(term, scope)) return [{ equation: [startBase, targetBase], tasks: [task] }];
  // The open base takes some exponents of the start. Another power only helps where he lacks the base itself.
  const others = scope.plan.model.initial.derives(startBase) ? [] : knownPowersLike(startBase, task, scope);
  const surplus = exponentsOf(other).filter((exponent) => missingExponents(other, term).includes(exponent));
  return fixing(targetBase, [{ term: startBase }, ...others], surplus, task, scope);
}
