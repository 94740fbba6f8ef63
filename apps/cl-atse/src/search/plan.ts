// A partial run: the steps that an attack is known to need, a partial order on them and on the moments at which
// the intruder learns terms, and the tasks that remain. Every total order of a plan without tasks is a run.
import type { Fact } from '@avispa/if';
import { type Inequality, substituteInequalities, withInequalities } from '@avispa/intruder';
import { unknownMessages } from '@avispa/rules';
import {
  andThen, type Commitment, hasSymbol, type Heads, IDENTITY, isFreeIn, isTuple, mayUnify, substitute, type Substitution, type Term, type Variable,
} from '@avispa/terms';
import type { Ignorance } from './ignorance';
import type { Model } from './model';
import type { Order } from './order';
import { type Action, isOnPathTo, type Step } from './specification/step';
import { type Demand, type Link, substituteTask, type Supply, type Task } from './tasks';

interface Placed {
  readonly fact: Fact;
  readonly node: number;
}

interface Absence extends Placed {
  readonly universal: readonly Variable[];
}

/** The methods change the plan, and return false when it has become impossible. Branches work on a `fork`. */
export class Plan {
  substitution: Substitution = IDENTITY;
  /** The last step of each instance. */
  tips: (Step | undefined)[] = [];
  /** The number of rule firings. */
  length = 0;
  tasks: Task[] = [];
  inequalities: readonly Inequality[] = [];
  ignorance: readonly Ignorance[] = [];
  /** For a variable, a node by which the intruder has supplied it; for another term, the node at which he first has it. */
  nodes = new Map<Term, number>();
  /** The variants that have been chosen. */
  heads: Heads;
  private nextNode: number;
  private additions: readonly Placed[] = [];
  private removals: readonly Placed[] = [];
  private absences: readonly Absence[] = [];
  private links: readonly Link[] = [];
  private supplies: readonly Supply[] = [];

  constructor(readonly model: Model, readonly order: Order) {
    this.nextNode = order.end + 1;
    this.heads = model.uncommitted;
  }

  /** A fork that backtracking leaves alone. */
  detached(): Plan {
    return this.fork(this.order.copy());
  }

  fork(order = this.order): Plan {
    const copy = new Plan(this.model, order);
    copy.substitution = this.substitution;
    copy.tips = this.tips.slice();
    copy.length = this.length;
    copy.tasks = this.tasks.slice();
    copy.inequalities = this.inequalities;
    copy.ignorance = this.ignorance;
    copy.nodes = new Map(this.nodes);
    copy.heads = this.heads;
    copy.nextNode = this.nextNode;
    copy.additions = this.additions;
    copy.removals = this.removals;
    copy.absences = this.absences;
    copy.links = this.links;
    copy.supplies = this.supplies;
    return copy;
  }

  current<T extends Term>(term: T): T {
    return substitute(term, this.substitution) as T;
  }

  has(step: Step): boolean {
    return isOnPathTo(step, this.tips[step.instance]);
  }

  /** Whether the step is in the plan or continues it. */
  admits(step: Step): boolean {
    const tip = this.tips[step.instance];
    return !tip || isOnPathTo(step, tip) || isOnPathTo(tip, step);
  }

  /** The steps that including this one would add. */
  missingFor(step: Step): readonly Step[] {
    return step.path.slice(this.tips[step.instance]?.path.length ?? 0);
  }

  /** Whether the intruder has supplied the variable before the node. */
  isSupplied(variable: Variable, node: number): boolean {
    const supplied = this.nodes.get(variable);
    return supplied !== undefined && this.order.precedes(supplied, node);
  }

  /** Whether the plan sees to the term, which has no node of its own, for an earlier node. */
  wasSupplied(term: Term, node: number): boolean {
    return this.supplies.some((earlier) => this.current(earlier.term) === term && this.order.precedes(earlier.node, node));
  }

  /** Whether the plan says how the intruder made the open base that he has at the node. */
  isExplained(base: Variable, node: number): boolean {
    return this.supplies.some((supply) => supply.way === 'fromPowers' && supply.node === node && this.current(supply.term) === base);
  }

  commit(commitments: readonly Commitment[]): boolean {
    const heads = this.heads.committing(commitments);
    this.heads = heads ?? this.heads;
    return heads !== undefined;
  }

  /** The step's equations must have been applied. */
  include(step: Step): boolean {
    const previous = this.tips[step.instance];
    this.tips[step.instance] = step;
    this.length += step.firings.length;
    if (previous && unknownMessages(step).some((message) => this.model.knowledgeAfter(previous).derives(message))) return false;
    return (!previous || this.order.require(previous.id, step.id)) && this.require(step, step.id) && this.recordEffects(step);
  }

  /** What the action needs at the node. */
  require({ received, tests, conditions, universal, memberships }: Pick<Action, 'received' | 'tests' | 'conditions' | 'universal' | 'memberships'>, node: number): boolean {
    for (const fact of tests) this.addTask({ kind: 'find', term: fact, node });
    for (const { value, type } of memberships) this.addTask({ kind: 'belong', term: value, type, node });
    for (const condition of conditions) {
      if (condition.kind === 'absent') this.addAbsence({ fact: condition.fact, universal, node });
      else if (condition.kind === 'notEqual' && !this.distinguish({ left: condition.left, right: condition.right, universal })) return false;
      else if (condition.kind === 'leq' || condition.kind === 'notLeq') this.addTask({ kind: 'compare', term: condition.left, other: condition.right, wanted: condition.kind === 'leq', node });
    }
    const messages = unknownMessages({ conditions });
    if (messages.length > 0) this.ignorance = [...this.ignorance, { messages, universal, node }];
    return received.every((term) => this.demand({ term: this.current(term) }, node));
  }

  addTask(task: Task): void {
    this.tasks.push(substituteTask(task, this.substitution));
  }

  close(task: Task): void {
    this.tasks = this.tasks.filter((other) => other !== task);
    if (task.kind === 'supply') this.supplies = [...this.supplies, task];
  }

  addLink(link: Link): void {
    this.links = [...this.links, link];
    for (const removal of this.removals) this.noteRemoval(link, removal);
  }

  distinguish({ left, right, universal }: Inequality): boolean {
    const inequalities = withInequalities(this.inequalities, [{ left: this.current(left), right: this.current(right), universal }], this.model.theory);
    this.inequalities = inequalities ?? [];
    return inequalities !== undefined;
  }

  /** The term must be up to date. */
  demand({ term, way = 'any', usedSums = [] }: Demand, node: number, above: readonly Term[] = []): boolean {
    if (this.model.initial.derives(term)) return true;
    if (isTuple(term) && way !== 'fromSums') return term.args.every((part) => this.demand({ term: part }, node, above));
    if (term.kind === 'variable' ? this.isOpenSummand({ term, way }) : this.needsNoNode(term)) {
      this.tasks.push({ kind: 'supply', term, node, way, above, usedSums });
      return true;
    }
    let learnt = this.nodes.get(term);
    if (learnt === undefined) {
      this.nodes.set(term, (learnt = this.nextNode++));
      if (term.kind !== 'variable') this.tasks.push({ kind: 'learn', term, node: learnt, way, above: [], usedSums: [] });
    }
    return this.order.require(learnt, node);
  }

  /** Binds variables without asking again for what holds them: for the values that end a plan. */
  fix(unifier: Substitution): boolean {
    const inequalities = substituteInequalities(this.inequalities, unifier, this.model.theory);
    if (!inequalities) return false;
    this.inequalities = inequalities;
    this.substitution = andThen(this.substitution, unifier);
    return true;
  }

  bind(unifier: Substitution): boolean {
    if (unifier.size === 0) return true;
    const heads = this.heads.substitute(unifier);
    if (!heads || !this.fix(unifier)) return false;
    this.heads = heads;
    this.tasks = this.tasks.map((task) => substituteTask(task, unifier));
    const changed: [Term, Term, number][] = [];
    for (const [term, node] of this.nodes) {
      const value = substitute(term, unifier);
      if (value !== term) changed.push([term, value, node]);
    }
    for (const [term] of changed) this.nodes.delete(term);
    return (
      changed.every(([term, value, node]) => term.kind === 'variable' || this.moveNode(value, node)) &&
      changed.every(([term, value, node]) => term.kind !== 'variable' || this.demand({ term: value }, node))
    );
  }

  /** A variable that is to be had out of a sum may still become a tuple, which must then be had whole and not from its parts. */
  isOpenSummand({ term, way }: Demand): boolean {
    return way === 'fromSums' && term.kind === 'variable' && isFreeIn(this.model.theory, term);
  }

  /** Whether the term is a sum or can still lose its head, so that it may turn out to be one of its own parts. */
  needsNoNode(term: Term): boolean {
    return hasSymbol(term, 'xor') || this.model.uncommitted.mayCollapse(term);
  }

  /** Two nodes that come to have the same term are one moment, and need one derivation. */
  private moveNode(value: Term, node: number): boolean {
    const open = this.tasks.find((task) => task.kind === 'learn' && task.node === node);
    if (value.kind === 'variable' || this.needsNoNode(value) || this.model.initial.derives(value) || (isTuple(value) && open?.kind === 'learn' && open.way === 'any')) {
      if (open) this.close(open);
      return open === undefined || this.demand({ term: value }, node);
    }
    const other = this.nodes.get(value);
    if (other === undefined) return Boolean(this.nodes.set(value, node));
    const spare = open ?? this.tasks.find((task) => task.kind === 'learn' && task.node === other);
    if (spare) this.close(spare);
    return this.order.identify(node, other);
  }

  private recordEffects({ id: node, added, removed }: Step): boolean {
    for (const fact of added.filter((candidate) => this.model.isTestedAbsent(candidate))) {
      this.additions = [...this.additions, { fact, node }];
      for (const absence of this.absences) this.noteAddition(absence, fact, node);
    }
    for (const fact of removed) {
      this.removals = [...this.removals, { fact, node }];
      for (const link of this.links) this.noteRemoval(link, { fact, node });
    }
    return true;
  }

  private addAbsence(absence: Absence): void {
    this.absences = [...this.absences, absence];
    for (const fact of this.model.specification.facts) this.noteAddition(absence, fact, undefined);
    for (const { fact, node } of this.additions) this.noteAddition(absence, fact, node);
  }

  private noteAddition({ fact, universal, node }: Absence, added: Fact, from: number | undefined): void {
    if (from !== node && this.mayBeEqual(fact, added)) this.addTask({ kind: 'avoid', term: fact, universal, other: added, from, node });
  }

  private noteRemoval({ fact, from, node }: Link, removal: Placed): void {
    if (removal.node === node || removal.node === from || !this.mayBeEqual(fact, removal.fact)) return;
    this.addTask({ kind: 'protect', term: fact, other: removal.fact, from, removal: removal.node, node });
  }

  private mayBeEqual(one: Fact, other: Fact): boolean {
    return mayUnify(one, other, this.model.theory) && mayUnify(this.current(one), this.current(other), this.model.theory);
  }
}
