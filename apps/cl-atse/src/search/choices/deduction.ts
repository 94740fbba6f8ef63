// The ways in which the intruder can come by a term.
import { isConstructor } from '@avispa/intruder';
import { freshValuesIn } from '@avispa/rules';
import {
  changeOfVariable, hasOnSpine, hasSymbol, inverse, isAlgebraic, mayUnify, sum, summandsOf, type Term, variablesOf,
} from '@avispa/terms';
import type { Step } from '../specification/step';
import { type Choice, type Demand, type Learn, purposeOf, type Supply } from '../tasks';
import { extractions } from './extraction';
import { baseMayCancel, cancellingBases, fromBase, summandsBecomingSums } from './powers';
import { canPrecede, hasOpenHead, isAttainable, isKnownBefore, openBefore, type Scope } from './scope';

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
  if (term.kind !== 'application' || way === 'fromSums' || way === 'fromPowers') return [];
  if (term.symbol === 'exp') return fromBase(task, scope);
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

function sumChoices(task: Supply, scope: Scope): Choice[] {
  const summands = summandsOf(task.term);
  const rigid = summands.filter(({ kind }) => kind !== 'variable');
  const options = (rigid.length > 0 ? rigid : summands).map((pivot) => eliminating(task, pivot, scope));
  const sums = summandsBecomingSums(summands, task, scope);
  return [...options.reduce((fewest, choices) => (choices.length < fewest.length ? choices : fewest)), ...sums];
}

/**
 * The head of the term depends on a variable that the intruder is not known to have by now. Either he has it, or
 * the whole term takes its place as his choice, and everything else that needs the variable comes later.
 */
function openHeadChoices(task: Supply, scope: Scope): Choice[] {
  const { plan } = scope;
  const isOpen = openBefore(task.node, plan);
  const change = changeOfVariable(task.term, (variable) => isOpen(variable) && !plan.nodes.has(variable)) ?? changeOfVariable(task.term, isOpen);
  if (!change) {
    const open = [...variablesOf([task.term])].filter((variable) => isOpen(variable) && hasOnSpine(task.term, (other) => other === variable));
    const pivots = summandsOf(task.term).filter(({ kind }) => kind !== 'variable');
    const unknown = hasSymbol(task.term, 'xor') ? pivots.flatMap((pivot) => eliminating(task, pivot, scope)) : [...building(task, scope), ...extractions(task, task.term, scope)];
    return [...open.map((variable): Choice => ({ demands: [{ term: variable }], tasks: [task] })), ...unknown];
  }
  const changed: Choice = { equation: [change.replaced, change.value], demands: [{ term: change.result, isRemainder: true }] };
  const supplied = plan.nodes.get(change.replaced);
  const known: Choice = { demands: [{ term: change.replaced }], tasks: [task] };
  if (supplied !== undefined) return [known, { ...changed, edges: [[task.node, supplied]] }];
  // The change covers every case, but its plainest instance may have an earlier step guess a later fresh value.
  const isOlder = plan.model.creatorsOf(change.replaced).every(({ id }) => id !== task.node);
  return isOlder && freshValuesIn([change.value]).size > 0 ? [changed, known] : [changed];
}

/** The intruder has both a key and its inverse only if the one that is written as an inverse comes from a message. */
function keyPairChoices(task: Supply, scope: Scope): Choice[] {
  const { plan } = scope;
  return plan.model.sources.inverses
    .filter(({ step }) => canPrecede(step, task.node, scope))
    .map(({ term, step }): Choice => ({ step, equation: [inverse(task.term), plan.current(term)], tasks: [task] }));
}

/** A task that is best left until the others have fixed what they can. */
export function waitsForVariable({ term, node }: Supply, scope: Scope): boolean {
  return hasOpenHead(term, node, scope.plan) || hasSymbol(term, 'inv') || (hasSymbol(term, 'exp') && baseMayCancel(term, scope));
}

/** The one choice for a task that has become simpler, or none for one that has become circular. */
export function restated(task: Supply, scope: Scope): Choice[] | undefined {
  const { plan } = scope;
  const { term, node, way, usedSums, above } = task;
  if (above.includes(purposeOf(task)) || !isAttainable(term, scope)) return [];
  if (way === 'fromPowers' && hasSymbol(term, 'xor')) return extractions(task, term, scope);
  if (plan.wasSupplied(term, node)) return [{}];
  if (term.kind === 'variable' || !plan.needsNoNode(term)) return [{ demands: [{ term, way, isRemainder: true }] }];
  if (!hasSymbol(term, 'xor')) return undefined;
  const rest = sum(term.args.filter((summand) => !isKnownBefore(summand, node, plan)));
  return rest !== term || plan.model.initial.derives(term) ? [{ demands: [{ term: rest, usedSums, isRemainder: true }] }] : undefined;
}

export function supplyChoices(task: Supply, scope: Scope): Choice[] {
  const { term, node } = task;
  if (hasOpenHead(term, node, scope.plan)) return openHeadChoices(task, scope);
  if (hasSymbol(term, 'xor')) return sumChoices(task, scope);
  const settled = hasSymbol(term, 'inv') ? keyPairChoices(task, scope) : baseMayCancel(term, scope) ? cancellingBases(task, scope) : [];
  return [...building(task, scope), ...extractions(task, term, scope), ...settled];
}
