// Grounds a problem by growing its planning graph until that levels off.
//
// An action is first made with a placeholder for each value that the intruder is free to choose. An instance with
// another value is only added when some match calls for it. Every run is then an instance of a run of the graph's
// actions, and what the more specific run violates, the more general one violates too.
import type { AttackState, InitialState, Problem } from '@avispa/if';
import { renamePattern, termsOfPattern } from '@avispa/rules';
import { type Equation, mayUnify, substitute, type Substitution, type Term, type Theory, unify, variablesOf } from '@avispa/terms';
import { Context } from './context';
import { type Action, common, type Entry, type Task } from './graph';
import { Growth } from './growth';
import { signatureOf, substituteInstance } from './instances';
import type { Abilities } from './intruder/abilities';
import { type Derivation, type OwnExponents, type Shortfall, withSupplied, type Workbench } from './intruder/derivation';
import { isWishful, Matching, type Surroundings } from './matching';
import { Unification } from './unification';
import { isPlaceholder } from './variables';
import { makeWishes, wishFor } from './wishes';

/**
 * One pattern with very many derivations must not keep the solver from seeing the rest of the graph. So a task that
 * outgrows its share of steps is put off until no other is left, and is then begun again with the next share.
 */
const SHARES = [2000, 16_000, 128_000, 2_000_000];
const STEPS_PER_CHECKPOINT = 64;

export class PlanningGraph {
  readonly growth: Growth;
  readonly shortfalls = new Set<Shortfall>();
  /** The first is always allowed, but only once all else is done: it multiplies the powers, and few attacks need it. */
  readonly ownExponents: OwnExponents = { limit: 0, limited: new Set() };
  /** The steps of work so far. */
  work = 0;
  private readonly unification: Unification;
  private readonly surroundings: Surroundings;
  private readonly context = new Context();
  private readonly wished = new Map<Action, Map<Term, Task>>();
  /** The instances that the task at work has wished for so far. */
  private readonly justWished = new Map<Action, Set<Term>>();
  private queue: Task[] = [];
  private done = 0;
  private readonly putOff: Task[] = [];
  private readonly overruns = new Map<Task, number>();

  constructor(problem: Problem, readonly initial: InitialState, theory: Theory, private readonly abilities: Abilities, private readonly checkpoint: () => void) {
    this.unification = new Unification(problem, { ...theory, reportGap: () => this.shortfalls.add('unifiers') }, checkpoint);
    this.growth = new Growth(problem, initial, this.unification, abilities, this.schedule, this.spend);
    const removable = problem.rules.flatMap(({ left, produced }) => left.facts.filter((fact) => !produced.includes(fact)));
    this.surroundings = {
      constants: problem.constants,
      isLasting: (fact) => !removable.some((pattern) => mayUnify(pattern, fact, { ...theory, typed: false })),
      essence: (local) => this.growth.roles.flow.essence(local),
    };
    problem.attackStates.forEach((attackState, index) => this.lookFor(attackState, index));
  }

  get hasLevelledOff(): boolean {
    return this.done === this.queue.length && this.putOff.length === 0;
  }

  /** Works until the graph has levelled off, or `work` has reached the limit. */
  grow(limit: number): void {
    while (!this.hasLevelledOff && this.work < limit) {
      this.perform(this.nextTask());
      if (this.hasLevelledOff && this.ownExponents.limit === 0) this.allowAnotherExponent();
    }
    [this.queue, this.done] = [this.queue.slice(this.done), 0];
  }

  allowAnotherExponent(): void {
    this.ownExponents.limit++;
    this.ownExponents.limited.forEach(this.schedule);
    this.ownExponents.limited.clear();
  }

  /** The facts in the graph that a negative condition of the action rules out. */
  forbiddenBy({ instance: { query } }: Action): Entry[] {
    const { stores } = this.growth;
    return query.conditions.flatMap((condition) => {
      if (condition.kind !== 'absent') return [];
      const { fact } = condition;
      if ([...variablesOf([fact])].every(isPlaceholder)) return stores.knownFact(fact) ?? [];
      return stores.facts.matching(fact).filter(({ key }) => unify([[fact, key]], this.unification.theory, query.universal).length > 0).map(({ entry }) => entry);
    });
  }

  private readonly schedule = (task: Task): void => {
    if (!task.queued) this.queue.push(task);
    task.queued = true;
  };

  private readonly spend = (): void => {
    if (++this.work % STEPS_PER_CHECKPOINT === 0) this.checkpoint();
  };

  private lookFor(attackState: AttackState, index: number): void {
    const { query, values } = renamePattern(attackState.pattern, `@goal${index}`, this.unification.theory);
    const equations = query.conditions.flatMap((condition): Equation[] => (condition.kind === 'equal' ? [[condition.left, condition.right]] : []));
    for (const start of unify(equations, this.unification.theory)) {
      this.schedule({ site: { kind: 'goal', attackState }, instance: { query, produced: [], sent: [], values }, start, later: [], queued: false });
    }
  }

  private nextTask(): Task {
    return this.done < this.queue.length ? this.queue[this.done++] : (this.putOff.shift() as Task);
  }

  private overrun(task: Task, overruns: number): void {
    if (overruns === SHARES.length) return void this.shortfalls.add('effort');
    this.overruns.set(task, overruns);
    if (!task.queued) this.putOff.push(task);
    task.queued = true;
  }

  private perform(task: Task): void {
    const { context, unification, abilities, shortfalls, ownExponents, growth } = this;
    const overruns = this.overruns.get(task) ?? 0;
    const limit = this.work + SHARES[overruns];
    const spend = (): boolean => {
      this.spend();
      return this.work <= limit;
    };
    const bench: Workbench = { task, stores: growth.stores, context, unification, abilities, shortfalls, ownExponents, spend };
    const matching = new Matching(bench, this.surroundings, (derivation) => this.accept(derivation, bench));
    const { site, instance: { query, produced, sent } } = task;
    if (unification.hasOpenAlgebra([...termsOfPattern(query), ...produced, ...sent, ...task.start.values()])) shortfalls.add('algebra');
    task.queued = false;
    this.justWished.clear();
    context.before(site.kind === 'rule' ? [...task.later, site.anchor] : task.later, () => (site.anchor ? withSupplied(site.anchor, bench, () => matching.run()) : matching.run()));
    if (this.work > limit) this.overrun(task, overruns + 1);
  }

  private accept(derivation: Derivation, bench: Workbench): void {
    const { task } = bench;
    if (isWishful(derivation)) makeWishes(derivation, bench, (action, wish) => this.grant(action, wish, task));
    else if (!isRenaming(task, derivation.substitution)) this.growth.record(task, derivation, this.context.assumptions);
  }

  private grant(action: Action, substitution: Substitution, wisher: Task): void {
    this.spend();
    const { site, instance } = action;
    const [wanted, seen] = [substitute(signatureOf(instance), substitution), this.justWished.get(action) ?? new Set<Term>()];
    if (site.kind !== 'rule' || seen.has(wanted)) return;
    this.justWished.set(action, seen.add(wanted));
    const wish = wishFor(action, substitution);
    const later = [site.slot, ...wisher.later];
    const key = substitute(signatureOf(instance), wish);
    const tasks = this.wished.get(action) ?? new Map<Term, Task>();
    const known = tasks.get(key);
    if (known?.later.every((slot) => later.includes(slot))) return;
    const task = known ?? { site, instance: substituteInstance(instance, wish), start: new Map(), later, refines: action, queued: false };
    task.later = common(task.later, later);
    this.wished.set(action, tasks.set(key, task));
    this.schedule(task);
  }
}

/** Whether a wish has only led back to the action that it was made of, with new names for some placeholders. */
function isRenaming({ refines, instance }: Task, substitution: Substitution): boolean {
  if (refines === undefined) return false;
  const [before, after] = [signatureOf(refines.instance), substitute(signatureOf(instance), substitution)];
  const [old, present] = [[...variablesOf([before])], [...variablesOf([after])]];
  const [lost, gained] = [old.filter((found) => !present.includes(found)), present.filter((found) => !old.includes(found))];
  if (lost.length !== gained.length || gained.some((found, index) => isPlaceholder(found) || found.type !== lost[index].type)) return false;
  return substitute(before, new Map(lost.map((found, index) => [found, gained[index]]))) === after;
}
