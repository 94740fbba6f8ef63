// A power is derived by applying exponents to its base or to a power taken from a message.
import { haveSameBase, missingExponents } from '@avispa/intruder';
import { baseOf, exponentsOf, inverse, mayUnify, power, successorOf, type Term, variablesOf } from '@avispa/terms';
import type { Choice, DeductionTask, Raise } from '../tasks';
import { canPrecede, isAttainable, type Scope } from './scope';

function subsetsOf(terms: readonly Term[]): Term[][] {
  return terms.reduce<Term[][]>((subsets, term) => [...subsets, ...subsets.map((subset) => [...subset, term])], [[]]);
}

/**
 * The values worth trying for a base that the intruder chose and that nothing else has fixed: a power that the
 * specification spells out, or its base, with or without an exponent of his own to tell it from other values.
 * Without roots he cannot take an exponent off later, so parts of those powers are tried too, and inverse exponents.
 */
export function baseChoices(open: Term, task: DeductionTask, scope: Scope): Choice[] {
  const { plan } = scope;
  const { theory, sources, initial } = plan.model;
  const target = baseOf(task.term);
  const inverses = theory.roots ? [] : exponentsOf(task.term).map(inverse).filter((exponent) => isAttainable(exponent, scope));
  const values = new Map<Term, Choice['step']>(target === open ? [] : [[target, undefined]]);
  for (const { term, step } of sources.powers) {
    const start = plan.current(term);
    if (baseOf(start) === open || !mayUnify(baseOf(start), target, theory) || !canPrecede(step, task.node, scope)) continue;
    const parts = theory.roots ? [[], exponentsOf(start)] : subsetsOf([...exponentsOf(start), ...inverses]);
    for (const value of parts.map((exponents) => power(baseOf(start), exponents))) {
      // Another branch of the same instance may write the same term.
      if (initial.derives(value) || !values.has(value)) values.set(value, initial.derives(value) ? undefined : step);
      else if (values.get(value) !== step) values.set(value, undefined);
    }
  }
  const own = successorOf([...variablesOf([open])][0], '^');
  return [[], [own]].flatMap((exponents) => [...values].map(([value, step]): Choice => ({ step, equation: [open, power(value, exponents)], tasks: [task] })));
}

export function fromBase({ term, node, way, above }: DeductionTask, scope: Scope): Choice[] {
  const base = baseOf(term);
  return isAttainable(base, scope) ? [{ demands: [{ term: base }], tasks: [{ kind: 'raise', term, other: base, node, way, above, usedSums: [] }] }] : [];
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

export function waitsForBase({ term, other }: Raise, { plan }: Scope): boolean {
  return !haveSameBase(term, other) && plan.model.sources.isFlexible(other) && exponentsOf(other).length > 0;
}

export function raiseChoices(task: Raise, scope: Scope): Choice[] {
  if (haveSameBase(task.term, task.other)) return exponentChoices(task, scope);
  if (waitsForBase(task, scope)) return baseChoices(baseOf(task.other), task, scope);
  return [{ equation: [baseOf(task.other), baseOf(task.term)], tasks: [task] }];
}
