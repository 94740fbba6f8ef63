// Taking a term out of a message: through pairs, plaintexts, summands and bases. Nothing is taken out of a term that the
// intruder had before the message was sent: its parts were his already. Where the way depends on a variable that is
// not yet resolved, or on a variant, the rest of the extraction becomes a task of its own.
import { decryptionKey, isCiphertext, openBaseOf, plaintext } from '@avispa/intruder';
import {
  allBut, type Application, collapsesOf, type Commitment, type Equation, hasSymbol, type HeadSet, isStable, isTuple, mayUnify,
  POWER, SEQUENCE, sequence, splitOf, SUM, sum, summandsOf, type Term,
} from '@avispa/terms';
import type { Mask, Source } from '../analysis/sources';
import type { Step } from '../specification/step';
import type { Choice, DeductionTask, Demand, Extract, Task } from '../tasks';
import { mayRaise, mayStartFrom, raiseOf, rootOf } from './powers';
import { canPrecede, hasOpenHead, isAttainable, isKnownBefore, type Scope } from './scope';
import { inVariants } from './variants';

/** What it takes to get as far as a part of a message. */
interface Path {
  readonly demands: readonly Demand[];
  readonly tasks: readonly Task[];
  readonly commitments?: readonly Commitment[];
}

const needing = (path: Path, demand: Demand): Path => ({ ...path, demands: [...path.demands, demand] });

const FEW_MASKS = 2;

function subsetsOf(terms: readonly Term[]): Term[][] {
  return terms.reduce<Term[][]>((subsets, term) => [...subsets, ...subsets.map((subset) => [...subset, term])], [[]]);
}

/** The runs of two or more fields, short of all. One of them may have been a single field before a binding flattened it. */
function runsIn({ args: fields }: Application): Term[] {
  const runs = fields.flatMap((_, first) => fields.slice(first + 1).map((__, more) => fields.slice(first, first + more + 2)));
  return runs.filter((run) => run.length < fields.length).map(sequence);
}

/** A root that has been bound to a power, which has to lose its exponents. */
const isFalsePower = (term: Term, { plan }: Scope): term is Application => hasSymbol(term, 'exp') && !plan.heads.may(term, POWER);

class Extraction {
  readonly choices: Choice[] = [];
  /** The heads that a part must be able to have to serve. */
  readonly wanted: HeadSet;
  private readonly isWhole: boolean;
  /** Whether the term is to be raised from the part, instead of being equal to it. */
  private readonly raises: boolean;
  private step?: Step;
  /** A node that the step does not precede, as far as it is in the plan. */
  private sentAt?: number;
  /** Whether a sum that the task was set for may have lost its other summands since. */
  private mayHaveShrunk = false;
  private masks: readonly Mask[] = [];

  /** `pivot` is the task's term, or a summand of it that is to cancel against one of a known sum. */
  constructor(private readonly task: DeductionTask, private readonly pivot: Term, private readonly scope: Scope) {
    const { heads } = scope.plan;
    this.isWhole = pivot === task.term && task.way !== 'fromSums';
    this.raises = task.way === 'fromPowers' || (this.isWhole && hasSymbol(pivot, 'exp') && heads.may(pivot, POWER));
    this.wanted = this.raises ? POWER : heads.of(pivot) & allBut(SUM);
  }

  from({ step, term, keys, isLeaf, masks }: Omit<Source, 'contents'>, isResumed = false): void {
    const { plan } = this.scope;
    const current = plan.current(term);
    if (!isLeaf && !(this.isWhole && !this.raises && this.mayBePivot(current))) return;
    if (!canPrecede(step, this.task.node, this.scope)) return;
    const path: Path = { demands: keys.map((key): Demand => ({ term: plan.current(key) })), tasks: [] };
    if (!path.demands.every((key) => isAttainable(key.term, this.scope))) return;
    [this.step, this.sentAt] = [step, step && (plan.has(step) ? step : plan.tips[step.instance])?.id];
    this.mayHaveShrunk = !this.isWhole && (isResumed || (this.task.way === 'fromSums' && current !== term));
    this.masks = masks;
    if (isLeaf) this.inside(current, path);
    else if (!this.wasKnown(current)) this.add(path, [this.pivot, current]);
  }

  private get usesSums(): boolean {
    return this.task.way !== 'withoutSums' && this.task.way !== 'fromPowers';
  }

  private add(path: Path, equation?: Equation, ...tasks: Task[]): void {
    this.choices.push({ ...path, tasks: [...path.tasks, ...tasks], equation, step: this.step, edges: this.step && [[this.step.id, this.task.node]] });
  }

  private wasKnown(term: Term): boolean {
    return this.step !== undefined && isKnownBefore(term, this.sentAt, this.scope.plan);
  }

  private mayBePivot(term: Term): boolean {
    const { heads, model } = this.scope.plan;
    return mayUnify(this.pivot, term, model.theory) && heads.may(term, this.wanted);
  }

  private inside(term: Term, path: Path): void {
    if (this.wasKnown(term)) return;
    if (this.step && this.mustWait(term)) return this.later(term, this.step, path);
    if (this.masks.length > 0) this.withoutMasks(term, path);
    if (hasSymbol(term, 'xor')) return this.insideSum(term, path);
    if (this.mayHaveShrunk && this.mayBePivot(term)) this.add(needing(path, { term: sum([this.task.term, this.pivot]), isRemainder: true }), [this.pivot, term]);
    else if (this.isWhole && !this.raises && !isTuple(term) && this.mayBeWhole(term)) this.add(path, [this.pivot, term]);
    this.parts(term, path);
  }

  /** The term as a row, without each choice of the masks that have become sums. What is inside their summands is reached where he had them from. */
  private withoutMasks(term: Term, path: Path): void {
    const { plan } = this.scope;
    if (!this.usesSums) return;
    const values = this.masks.filter(({ step }) => !step || plan.has(step)).map((mask) => plan.current(mask.term));
    const sums = [...new Set(values)].filter((value) => hasSymbol(value, 'xor'));
    if (![term, ...sums].flatMap(summandsOf).some((summand) => this.mayBePivot(summand))) return;
    // The choices double with each mask, so the search can be stopped amid them.
    if (sums.length > FEW_MASKS) plan.model.checkpoint?.();
    for (const dropped of subsetsOf(sums).slice(1)) {
      this.adding(sum([term, ...dropped]), dropped.reduce((longer, value) => needing(longer, { term: value }), path));
    }
  }

  private mustWait(term: Term): boolean {
    const { plan } = this.scope;
    return hasOpenHead(term, this.sentAt, plan) || !isStable(term, plan.heads) || isFalsePower(term, this.scope);
  }

  /** A power that loses its exponents is met again as a base. */
  private mayBeWhole(term: Term): boolean {
    return this.mayBePivot(term) && (!hasSymbol(term, 'exp') || (this.wanted & POWER) !== 0);
  }

  private later(other: Term, step: Step, path: Path): void {
    const { term, node, way, above, usedSums } = this.task;
    this.add(path, undefined, { kind: 'extract', term, node, way, above, usedSums, pivot: this.pivot, other, step, masks: this.masks });
  }

  private parts(term: Term, path: Path): void {
    if (term.kind !== 'application') return;
    if (isTuple(term)) {
      if (this.masks.length > 0 && term.symbol === SEQUENCE) for (const run of runsIn(term)) this.withoutMasks(run, path);
      for (const part of term.args) this.inside(part, path);
    } else if (isCiphertext(term)) {
      if (isAttainable(decryptionKey(term), this.scope)) this.inside(plaintext(term), needing(path, { term: decryptionKey(term) }));
    } else if (term.symbol === 'exp') {
      this.insidePower(term, path);
    }
  }

  private insidePower(start: Term, path: Path): void {
    const { task, scope } = this;
    const { heads, model } = scope.plan;
    if ((this.wanted & POWER) !== 0 && this.isWhole && mayStartFrom(start, task, scope)) this.add(path, undefined, raiseOf(task.term, start, task));
    if (openBaseOf(start, heads) && !model.sources.mayLieInRoot(this.pivot, this.wanted)) return;
    const { root, commitments } = rootOf(start, scope);
    // Like a key on the way, an exponent that is to be removed cannot be the very term that is wanted.
    const uncovering = raiseOf(root, start, { ...task, above: [...task.above, task.term] });
    if (this.wasKnown(root) || model.initial.known.has(root) || !mayRaise(uncovering, scope)) return;
    // No value lies inside its own root, though it may be written there until the raising is aligned.
    if (path.tasks.some((earlier) => earlier.kind === 'raise' && earlier.other === start)) return;
    const committed = commitments ? [...(path.commitments ?? []), ...commitments] : path.commitments;
    this.inside(root, { ...path, tasks: [...path.tasks, uncovering], commitments: committed });
  }

  /** The pivot cancels against a summand of the row. */
  private adding(written: Term, path: Path): void {
    const { term, usedSums } = this.task;
    const summands = summandsOf(written).filter((summand) => !this.wasKnown(summand));
    const row = sum(summands);
    if (!this.usesSums || usedSums.includes(row)) return;
    const rest: Demand = { term: sum([term, row]), usedSums: [...usedSums, row], isRemainder: this.pivot !== term };
    const partners = summands.includes(this.pivot) ? [this.pivot] : summands.filter((summand) => this.mayBePivot(summand));
    for (const partner of partners) this.add(needing(path, rest), [this.pivot, partner]);
  }

  private insideSum(row: Term, path: Path): void {
    this.adding(row, path);
    for (const summand of summandsOf(row).filter((other) => other !== this.pivot && !this.wasKnown(other))) {
      const isolated = needing(path, { term: summand, way: 'fromSums' });
      if (this.step && !isStable(summand, this.scope.plan.heads)) this.later(summand, this.step, isolated);
      else this.parts(summand, isolated);
    }
  }
}

export function extractions(task: DeductionTask, pivot: Term, scope: Scope): Choice[] {
  const extraction = new Extraction(task, pivot, scope);
  for (const source of scope.plan.model.sources.for(pivot, extraction.wanted)) extraction.from(source);
  // Steps that are in the plan already make for shorter attacks.
  return extraction.choices.sort((one, other) => (one.step ? scope.plan.missingFor(one.step).length : 0) - (other.step ? scope.plan.missingFor(other.step).length : 0));
}

/** Goes on with an extraction whose source has been resolved. */
export function resumed(task: Extract, scope: Scope): Choice[] {
  const { heads } = scope.plan;
  const split = isFalsePower(task.other, scope) ? collapsesOf(task.other, heads) : splitOf(task.other, heads);
  if (split) return inVariants(split, task);
  const extraction = new Extraction(task, task.pivot, scope);
  extraction.from({ step: task.step, term: task.other, keys: [], isLeaf: true, masks: task.masks }, true);
  return extraction.choices;
}
