// The ways in which the intruder can come by a term. It is first split into variants, so each rule looks only at its
// head. docs/algebra.md has the argument that no derivation is left out.
import { isConstructor } from '@avispa/intruder';
import { freshValuesIn } from '@avispa/rules';
import {
  changeOfVariable, enclosingChange, type Equation, hasSymbol, isAlgebraic, isStable, mayUnify, openSummands, splitOf, sum, summandsOf, type Term, UNDECIDED_ALGEBRA,
  unswallowedSummands, type Variable,
} from '@avispa/terms';
import type { Step } from '../specification/step';
import type { Choice, Demand, Learn, Supply } from '../tasks';
import { extractions } from './extraction';
import { baseMayCancel, fromRoot } from './powers';
import { isAttainable, isKnownBefore, openBefore, type Scope } from './scope';
import { inVariants } from './variants';

/** A term cannot be known before a fresh value in it is made. If it is public from that step on, the step is its one source. */
function publishingStep(term: Term, part: Term, scope: Scope, seen = new Set<Term>()): Step | undefined {
  const { model } = scope.plan;
  if (seen.has(part)) return undefined;
  seen.add(part);
  if (part.kind === 'constant') {
    const [creator, ...others] = model.creatorsOf(part);
    return creator && others.length === 0 && model.knowledgeAfter(creator).derives(term) ? creator : undefined;
  }
  if (part.kind === 'variable' || (isAlgebraic(part) && !part.ground)) return undefined;
  for (const arg of part.args) {
    const step = publishingStep(term, arg, scope, seen);
    if (step) return step;
  }
  return undefined;
}

function building(task: Learn | Supply, scope: Scope): Choice[] {
  const { term, way } = task;
  if (term.kind !== 'application' || way === 'fromSums') return [];
  if (term.symbol === 'exp') return fromRoot(task, scope);
  return isConstructor(term) && term.args.every((arg) => isAttainable(arg, scope)) ? [{ demands: term.args.map((arg) => ({ term: arg })) }] : [];
}

export function learnChoices(task: Learn, scope: Scope): Choice[] {
  if (!isAttainable(task.term, scope)) return [];
  // A task that is taken up again after a binding may be about a term that has no node now.
  if (!scope.plan.nodes.has(task.term) || task.term.kind === 'variable') return [{ demands: [{ term: task.term }] }];
  const publisher = scope.plan.model.optimisations.origins ? publishingStep(task.term, task.term, scope) : undefined;
  if (publisher) return scope.plan.admits(publisher) ? [{ step: publisher, edges: [[publisher.id, task.node]] }] : [];
  return [...building(task, scope), ...extractions(task, task.term, scope)];
}

/** The pivot is derived alone, or cancels against another summand, or against one of a known sum. */
function eliminating(task: Supply, pivot: Term, scope: Scope): Choice[] {
  const { term, usedSums } = task;
  const parts: Demand[] = [{ term: pivot, way: 'withoutSums', isRemainder: true }, { term: sum([term, pivot]), usedSums, isRemainder: true }];
  const alone: Choice[] = isAttainable(pivot, scope) ? [{ demands: parts }] : [];
  const cancelled = summandsOf(term)
    .filter((other) => other !== pivot && mayUnify(pivot, other, scope.plan.model.theory))
    .map((other): Choice => ({ equation: [pivot, other], tasks: [task] }));
  return [...alone, ...cancelled, ...extractions(task, pivot, scope)];
}

/** One summand is enough to branch on, unless a variable may swallow it. Such a variable also lies inside another, or it would have been changed. */
function sumChoices(task: Supply, scope: Scope): Choice[] {
  const { heads } = scope.plan;
  const summands = summandsOf(task.term);
  const rigid = summands.filter(({ kind }) => kind !== 'variable');
  const eliminations = (pivot: Term): Choice[] => eliminating(task, pivot, scope);
  const retry = (equation: Equation): Choice => ({ equation, tasks: [task] });
  const open = openSummands(summands, heads);
  if (open.length === 0) return (rigid.length > 0 ? rigid : summands).map(eliminations).reduce((fewest, choices) => (choices.length < fewest.length ? choices : fewest));
  const found = unswallowedSummands(summands, open, heads);
  if (found) return [...found.pivots.flatMap(eliminations), ...found.exceptions.map(retry)];
  const change = enclosingChange(summands, open, heads);
  const known = (variable: Term): Choice => ({ demands: [{ term: variable }], tasks: [task] });
  if (!change) return [...open.map(known), ...rigid.flatMap(eliminations), { gap: UNDECIDED_ALGEBRA }];
  const changed: Choice = { ...retry(change), commitments: [] };
  const supplied = scope.plan.nodes.get(change[0]);
  return supplied === undefined ? [changed] : [known(change[0]), { ...changed, edges: [[task.node, supplied]] }];
}

/** The variables that the intruder is not known to have by now, and by whose choice the term can take any value. */
function openAbsorbers({ term, node }: Supply, { plan }: Scope): Variable[] {
  return plan.heads.absorbersOf(term).filter(openBefore(node, plan));
}

/** Either he has such a variable, or the whole term takes its place as his choice, and everything else that needs the variable comes later. */
function changeChoices(task: Supply, scope: Scope): Choice[] | undefined {
  const { plan } = scope;
  const open = openAbsorbers(task, scope);
  if (open.length === 0) return undefined;
  const change = changeOfVariable(task.term, (variable) => open.includes(variable) && !plan.nodes.has(variable)) ?? changeOfVariable(task.term, (variable) => open.includes(variable));
  if (!change) return undefined;
  const changed: Choice = { equation: [change.replaced, change.value], demands: [{ term: change.result, isRemainder: true }] };
  const supplied = plan.nodes.get(change.replaced);
  const known: Choice = { demands: [{ term: change.replaced }], tasks: [task] };
  if (supplied !== undefined) return [known, { ...changed, edges: [[task.node, supplied]] }];
  // The change covers every case, but its plainest instance may have an earlier step guess a later fresh value.
  const isOlder = plan.model.creatorsOf(change.replaced).every(({ id }) => id !== task.node);
  return isOlder && freshValuesIn([change.value]).size > 0 ? [changed, known] : [changed];
}

/** A task that is best left until the others have fixed what they can. */
export function waitsForVariable(task: Supply, scope: Scope): boolean {
  const { heads } = scope.plan;
  const { term } = task;
  if (heads.absorbersOf(term).length === 0) return scope.plan.isOpenSummand(task);
  return openAbsorbers(task, scope).length > 0 || !isStable(term, heads) || (hasSymbol(term, 'exp') && baseMayCancel(term, scope));
}

/** The one choice for a task that has become simpler, or none for one that has become circular. */
export function restated(task: Supply, scope: Scope): Choice[] | undefined {
  const { plan } = scope;
  const { term, node, way, usedSums, above } = task;
  if (above.includes(term) || !isAttainable(term, scope)) return [];
  if (plan.wasSupplied(term, node)) return [{}];
  if (plan.isOpenSummand(task)) return isKnownBefore(term, node, plan) ? [{}] : undefined;
  if (term.kind === 'variable' || !plan.needsNoNode(term)) return [{ demands: [{ term, way, isRemainder: true }] }];
  if (!hasSymbol(term, 'xor')) return undefined;
  const rest = sum(term.args.filter((summand) => !isKnownBefore(summand, node, plan)));
  return rest !== term || plan.model.initial.derives(term) ? [{ demands: [{ term: rest, usedSums, isRemainder: true }] }] : undefined;
}

export function supplyChoices(task: Supply, scope: Scope): Choice[] {
  const { term } = task;
  if (term.kind === 'variable') return [{ demands: [{ term, isRemainder: true }] }];
  const changes = changeChoices(task, scope);
  if (changes) return changes;
  const split = splitOf(term, scope.plan.heads);
  if (split) return inVariants(split, task);
  return hasSymbol(term, 'xor') ? sumChoices(task, scope) : [...building(task, scope), ...extractions(task, term, scope)];
}
