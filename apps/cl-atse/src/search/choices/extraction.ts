// Taking a term out of a message. Nothing is taken out of a term that the intruder had before the message was sent:
// its parts were his already.
import { decryptionKey, isCiphertext, openableCore, plaintext } from '@avispa/intruder';
import { freshValuesIn } from '@avispa/rules';
import {
  application, compose, constant, type Equation, hasOnSpine, hasSymbol, isAlgebraic, isTuple, mayUnify, MESSAGE, SEQUENCE, successorOf, sum, summandsOf,
  type Term, variablesOf,
} from '@avispa/terms';
import type { Source } from '../analysis/sources';
import type { Step } from '../specification/step';
import type { Choice, DeductionTask, Demand, Extract, Raise } from '../tasks';
import { mayRaise, summandsBecomingSums } from './powers';
import { canPrecede, hasOpenHead, isAttainable, isKnownBefore, openBefore, type Scope } from './scope';

class Extraction {
  readonly choices: Choice[] = [];
  private step?: Step;
  /** A node that the step does not precede, as far as it is in the plan. */
  private sentAt?: number;

  /** `pivot` is the task's term, or a summand of it that is to cancel against one of a known sum. */
  constructor(private readonly task: DeductionTask, private readonly pivot: Term, private readonly scope: Scope) {}

  from({ step, term, keys, isLeaf }: Omit<Source, 'contents'>): void {
    const { plan } = this.scope;
    const current = plan.current(term);
    if (!isLeaf && !(this.takesWhole && this.mayBePivot(current))) return;
    if (!canPrecede(step, this.task.node, this.scope)) return;
    const demands = keys.map((key): Demand => ({ term: plan.current(key) }));
    if (!demands.every((key) => isAttainable(key.term, this.scope))) return;
    [this.step, this.sentAt] = [step, step && (plan.has(step) ? step : plan.tips[step.instance])?.id];
    if (isLeaf && this.hasCollapsed(term, current) && this.mayBePivot(current)) this.add({ equation: [this.pivot, current], demands });
    if (isLeaf) this.inside(current, demands);
    else if (!this.wasKnown(current)) this.add({ equation: [this.pivot, current], demands });
  }

  private get takesWhole(): boolean {
    return this.pivot === this.task.term && this.task.way !== 'fromSums' && this.task.way !== 'fromPowers';
  }

  /** The sum, power or inverse that a task was set for may have lost its other parts since. */
  private hasCollapsed(written: Term, current: Term): boolean {
    if (this.takesWhole || this.pivot !== this.task.term || !isAlgebraic(written)) return false;
    return !isAlgebraic(current) || (hasSymbol(current, 'xor') && hasSymbol(this.pivot, 'xor') && !hasSymbol(written, 'xor'));
  }

  /** Whether the source is the inverse of a value of the intruder's, who can give the role an inverse to undo. */
  private mayUndoInverse(source: Term): boolean {
    return this.task.way !== 'fromSums' && this.pivot === this.task.term && hasSymbol(source, 'inv') && this.scope.plan.model.sources.isFlexible(source);
  }

  private add(choice: Choice): void {
    this.choices.push({ ...choice, step: this.step, edges: this.step && [[this.step.id, this.task.node]] });
  }

  private wasKnown(term: Term): boolean {
    return this.step !== undefined && isKnownBefore(term, this.sentAt, this.scope.plan);
  }

  private mayBePivot(term: Term): boolean {
    const { theory, sources } = this.scope.plan.model;
    if (hasSymbol(this.pivot, 'inv') && sources.isFlexible(this.pivot) && this.pivot === this.task.term && !hasSymbol(term, 'inv')) return false;
    return mayUnify(this.pivot, term, theory);
  }

  private inside(term: Term, demands: readonly Demand[]): void {
    if (isTuple(term)) return this.parts(term, demands);
    if (this.wasKnown(term)) return;
    if (this.step && hasOpenHead(term, this.sentAt, this.scope.plan)) {
      const { term: whole, node, way, above, usedSums } = this.task;
      return this.add({ demands, tasks: [{ kind: 'extract', term: whole, node, way, above, usedSums, pivot: this.pivot, other: term, step: this.step }] });
    }
    if (hasSymbol(term, 'xor')) return this.insideSum(term, demands);
    if (hasSymbol(term, 'exp')) this.raising(term, demands);
    else if (((this.takesWhole && !hasSymbol(this.pivot, 'exp')) || this.mayUndoInverse(term)) && this.mayBePivot(term)) this.add({ equation: [this.pivot, term], demands });
    this.parts(term, demands);
  }

  private parts(term: Term, demands: readonly Demand[]): void {
    if (term.kind !== 'application') return;
    if (isTuple(term)) {
      for (const part of term.args) this.inside(part, demands);
    } else if (isCiphertext(term)) {
      if (isAttainable(decryptionKey(term), this.scope)) this.inside(plaintext(term), [...demands, { term: decryptionKey(term) }]);
    } else if (term.symbol === 'exp' || term.symbol === 'inv') {
      const [inner] = term.args;
      if (hasSymbol(inner, 'exp') && inner !== this.pivot && !this.wasKnown(inner)) this.raising(inner, [...demands, { term: inner }]);
      const core = openableCore(term);
      if (!core || this.wasKnown(core)) return;
      const root = [...demands, { term: core, way: 'fromPowers' } as const];
      if (hasSymbol(core, 'xor')) this.insideSum(core, root);
      else this.parts(core, root);
    }
  }

  private raising(start: Term, demands: readonly Demand[]): void {
    const { term, node, way, above } = this.task;
    const task: Raise = { kind: 'raise', term, other: start, node, way, above, usedSums: [] };
    if (this.pivot === term && way !== 'fromSums' && mayRaise(task, this.scope)) this.add({ demands, tasks: [task] });
  }

  private insideSum(row: Term, demands: readonly Demand[]): void {
    const { term, way, usedSums } = this.task;
    const summands = summandsOf(row).filter((summand) => !this.wasKnown(summand));
    // A power that loses its exponents inside a sum leaves its base as a summand.
    const mayUseSum = way === 'fromPowers' ? !hasSymbol(term, 'xor') : way !== 'withoutSums';
    if (mayUseSum && !usedSums.includes(row)) {
      const rest: Demand = { term: sum([term, row]), usedSums: [...usedSums, row], isRemainder: this.pivot !== term };
      const partners = summands.includes(this.pivot) ? [this.pivot] : summands.filter((summand) => this.mayBePivot(summand));
      for (const partner of partners) this.add({ equation: [this.pivot, partner], demands: [...demands, rest] });
    }
    for (const choice of summandsBecomingSums(summands, this.task, this.scope)) this.choices.push({ ...choice, step: this.step });
    for (const summand of summands) {
      const isolated = [...demands, { term: summand, way: 'fromSums' } as const];
      if (hasSymbol(summand, 'exp') && summand !== this.pivot) this.raising(summand, isolated);
      this.parts(summand, isolated);
    }
  }
}

export function extractions(task: DeductionTask, pivot: Term, scope: Scope): Choice[] {
  const extraction = new Extraction(task, pivot, scope);
  for (const source of scope.plan.model.sources.for(pivot)) extraction.from(source);
  // Steps that are in the plan already make for shorter attacks.
  return extraction.choices.sort((one, other) => (one.step ? scope.plan.missingFor(one.step).length : 0) - (other.step ? scope.plan.missingFor(other.step).length : 0));
}

/** Goes on with an extraction whose source has been resolved. */
export function resumed(task: Extract, scope: Scope): Choice[] {
  const extraction = new Extraction(task, task.pivot, scope);
  extraction.from({ step: task.step, term: task.other, keys: [], isLeaf: true });
  return extraction.choices;
}

/**
 * Nothing fixes the source, so it may be whatever is wanted, or a pair whose second half can serve again. That cannot
 * cancel a value that is yet to be made, so the variable may also be the intruder's own, or cancel all summands but one.
 */
export function guessed(task: Extract, { plan }: Scope): Choice[] {
  const { term, other, step } = task;
  const rest = successorOf([...variablesOf([other])][0], '+');
  const pair = plan.model.theory.associative ? compose(SEQUENCE, [term, rest]) : application('pair', [term, rest]);
  const wanted = [pair, term].map((value): Choice => ({ equation: [other, value] }));
  if (freshValuesIn([other]).size === 0) return wanted;
  const open = [...variablesOf([other])].filter((variable) => openBefore(step.id, plan)(variable) && hasOnSpine(other, (found) => found === variable));
  const own = open.map((variable): Equation => [variable, constant(`${variable.name}+`, MESSAGE, 'invented')]);
  const alone = summandsOf(other).filter((summand) => !hasOpenHead(summand, step.id, plan)).map((summand): Equation => [other, summand]);
  return [...wanted, ...[...own, ...alone].map((equation): Choice => ({ equation, tasks: [task] }))];
}
