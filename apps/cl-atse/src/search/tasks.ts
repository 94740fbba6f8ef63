// What is still open in a plan, and the form of an answer to it.
import type { Fact } from '@avispa/if';
import type { Inequality } from '@avispa/intruder';
import { type Commitment, type Equation, substitute, substituteAll, type Substitution, type Term, type Type, type Variable } from '@avispa/terms';
import type { Mask } from './analysis/sources';
import type { Step } from './specification/step';

/** A restriction on the last step of a derivation. `fromPowers` is for an open base, which is raised from a power in a message. */
export type Way = 'any' | 'withoutSums' | 'fromSums' | 'fromPowers';

interface AtNode {
  readonly term: Term;
  readonly node: number;
}

interface Deduction extends AtNode {
  readonly way: Way;
  /** Terms that this serves and that have no node of their own to reveal a circular derivation. */
  readonly above: readonly Term[];
  /** Known sums that have been added on the way to this term. */
  readonly usedSums: readonly Term[];
}

/** The node is the moment at which the intruder first has the term. */
export interface Learn extends Deduction {
  readonly kind: 'learn';
}

/** A sum, or a term whose head is still open, is needed before the node. */
export interface Supply extends Deduction {
  readonly kind: 'supply';
}

/** The term is to be reached by applying exponents to `other`. */
export interface Raise extends Deduction {
  readonly kind: 'raise';
  readonly other: Term;
  /** The exponents that the intruder has been asked for already. */
  readonly applied: readonly Term[];
}

/** `pivot`, which is the term or a summand of it, lies inside `other`, once the step's variables in that are resolved. */
export interface Extract extends Deduction {
  readonly kind: 'extract';
  readonly pivot: Term;
  readonly other: Term;
  readonly step: Step;
  readonly masks: readonly Mask[];
}

/** The fact must be present at the node. */
export interface Find extends AtNode {
  readonly kind: 'find';
}

/** The term must match no fact at the node, but `other` is added at `from`, or initially. */
export interface Avoid extends AtNode {
  readonly kind: 'avoid';
  readonly universal: readonly Variable[];
  readonly other: Term;
  readonly from?: number;
}

/** The fact that the node has from `from`, or from the start, must outlast the removal of `other` at `removal`. */
export interface Protect extends AtNode {
  readonly kind: 'protect';
  readonly other: Term;
  readonly from?: number;
  readonly removal: number;
}

export interface Belong extends AtNode {
  readonly kind: 'belong';
  readonly type: Type;
}

export interface Compare extends AtNode {
  readonly kind: 'compare';
  readonly other: Term;
  readonly wanted: boolean;
}

export type DeductionTask = Learn | Supply | Raise | Extract;

export type Task = DeductionTask | Find | Avoid | Protect | Belong | Compare;

export interface Demand {
  readonly term: Term;
  readonly way?: Way;
  readonly usedSums?: readonly Term[];
  /** Set where instantiation could make it equal to the task's term, without the derivation being circular. */
  readonly isRemainder?: boolean;
}

export interface Link {
  readonly fact: Fact;
  readonly from?: number;
  readonly node: number;
}

/** One way to deal with a task. */
export interface Choice {
  /** To be part of the run, with the steps above it. */
  readonly step?: Step;
  readonly commitments?: readonly Commitment[];
  readonly equation?: Equation;
  readonly edges?: readonly (readonly [number, number])[];
  /** Needed before the task's node. */
  readonly demands?: readonly Demand[];
  readonly tasks?: readonly Task[];
  readonly inequality?: Inequality;
  readonly link?: Link;
  /** The task that this deals with, where a decision is about several. */
  readonly instead?: Task;
  /** Set on a choice that leads nowhere, and stands for those that may be missing. */
  readonly gap?: string;
}

export interface Decision {
  readonly task: Task;
  readonly choices: readonly Choice[];
}

export function isDeduction(task: Task): task is DeductionTask {
  return 'way' in task;
}

export function substituteTask<T extends Task>(task: T, substitution: Substitution): T {
  let result = task;
  const term = substitute(task.term, substitution);
  if (term !== task.term) result = { ...result, term };
  if ('other' in task && !task.other.ground) result = { ...result, other: substitute(task.other, substitution) };
  if (task.kind === 'extract') result = { ...result, pivot: substitute(task.pivot, substitution) };
  if (task.kind === 'raise' && task.applied.length > 0) result = { ...result, applied: substituteAll(task.applied, substitution) };
  if (isDeduction(task) && task.above.length + task.usedSums.length > 0) {
    result = { ...result, above: substituteAll(task.above, substitution), usedSums: substituteAll(task.usedSums, substitution) };
  }
  return result;
}
