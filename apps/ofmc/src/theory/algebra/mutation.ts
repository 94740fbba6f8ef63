// Unification modulo the equations alone, by mutation: two applications are equal either argument by argument,
// or through one equation at the top. completion.ts sees to it that one equation is enough.
import {
  andThen, type Application, type Equation, hasType, IDENTITY, occursIn, substitute, type Substitution, type Term, type Variable, variablesOf,
} from '@avispa/terms';
import { byHead, inBothDirections, type Law, type MatchVisitor } from './equivalence';
import type { Rewriting } from './rewriting';
import { isScratch, type ScratchVariables } from './scratch-variables';
import { partsOf, tuple } from './term-parts';

/** Answers that cover all cases, unless a limit cut the search for them. */
export interface Cases<Item> {
  readonly items: readonly Item[];
  readonly isCut: boolean;
}

/** The variables that count as constants. */
export type Frozen = ReadonlySet<Variable>;

export const NONE_FROZEN: Frozen = new Set();

interface Task {
  readonly sides: Equation;
  /** How many mutations have led to it. */
  readonly depth: number;
}

interface Budget {
  readonly isSpent: () => boolean;
  isCut: boolean;
}

const MAX_DEPTH = 6;
const MAX_WORK = 20_000;

const between = (left: Application, right: Application, depth: number): Task[] => left.args.map((arg, index) => ({ sides: [arg, right.args[index]], depth }));

const haveSameHead = (left: Application, right: Application): boolean => left.symbol === right.symbol && left.args.length === right.args.length;

/** How much more often each symbol and atom occurs on the left. */
function surpluses([left, right]: Equation): Map<Term | string, number> {
  const counts = new Map<Term | string, number>();
  for (const [side, sign] of [[left, 1], [right, -1]] as const) {
    for (const key of partsOf([side]).map((part) => (part.kind === 'application' ? part.symbol : part))) counts.set(key, (counts.get(key) ?? 0) + sign);
  }
  return counts;
}

export class Mutation {
  private readonly steps: ReadonlyMap<string, readonly Law[]>;
  /** Whether equal terms have the same symbols, each as often. */
  private readonly onlyPermutes: boolean;

  constructor(
    equations: readonly Equation[],
    private readonly rewriting: Rewriting,
    private readonly scratch: ScratchVariables,
    private readonly typed: boolean,
  ) {
    this.steps = byHead(inBothDirections(equations));
    this.onlyPermutes = equations.every((equation) => [...surpluses(equation).values()].every((count) => count === 0));
  }

  /** The equations that can be applied at the top of a term with this head, with variables of their own. */
  stepsFrom(symbol: string): (readonly [Application, Application])[] {
    return (this.steps.get(symbol) ?? []).map(([from, to]) => substitute(tuple([from, to]), this.scratch.renaming([from])) as Application)
      .map(({ args: [from, to] }) => [from as Application, to as Application]);
  }

  unify(equations: readonly Equation[], frozen: Frozen = NONE_FROZEN): Cases<Substitution> {
    const own = [...variablesOf(equations.flat())];
    const found: Substitution[] = [];
    const budget: Budget = { isSpent: this.rewriting.allowance(MAX_WORK), isCut: false };
    this.solve(equations.map((sides) => ({ sides, depth: 0 })), IDENTITY, frozen, budget, found);
    const images = (unifier: Substitution): Term => tuple(own.map((each) => unifier.get(each) ?? each));
    const general = this.mostGeneral(found, images, frozen);
    return { items: general.map((unifier) => new Map([...unifier].filter(([bound]) => own.includes(bound)))), isCut: budget.isCut };
  }

  /** True only if the second term is an instance of the first, by bindings that are accepted. */
  covers(general: Term, special: Term, frozen: Frozen = NONE_FROZEN, accepts: MatchVisitor = () => true): boolean {
    return this.rewriting.matchesSoon(general, special, (bindings) =>
      [...bindings].every(([bound, value]) => bound === value || this.mayTake(bound, value, frozen)) && accepts(bindings));
  }

  mostGeneral<Item>(items: readonly Item[], termOf: (item: Item) => Term, frozen: Frozen = NONE_FROZEN): Item[] {
    if (items.length < 2) return [...items];
    const isSpent = this.rewriting.allowance(MAX_WORK);
    let kept: (readonly [Item, Term])[] = [];
    for (const [item, term] of items.map((each) => [each, termOf(each)] as const)) {
      if (isSpent()) kept.push([item, term]);
      else if (!kept.some(([, other]) => this.covers(other, term, frozen))) kept = [...kept.filter(([, other]) => !this.covers(term, other, frozen)), [item, term]];
    }
    return kept.map(([item]) => item);
  }

  mayTake(taker: Variable, value: Term, frozen: Frozen): boolean {
    return !frozen.has(taker) && (!this.typed || hasType(value, taker.type));
  }

  private solve(tasks: readonly Task[], start: Substitution, frozen: Frozen, budget: Budget, found: Substitution[]): void {
    const simplified = this.simplify(tasks, start, frozen);
    if (!simplified) return;
    const [unifier, hard] = simplified;
    if (hard.length === 0) return void found.push(unifier);
    const isSettled = (side: Term): boolean => side.ground || [...variablesOf([side])].every((each) => frozen.has(each));
    // A side without open variables has finitely many forms, so no mutation is needed.
    const task = hard.find(({ sides }) => sides.some(isSettled)) ?? hard[0];
    const [left, right] = task.sides as readonly [Application, Application];
    const [open, other] = isSettled(left) ? [right, left] : [left, right];
    const isMatching = isSettled(other);
    if (!isMatching && this.isUnbalanced(task.sides)) return;
    if (budget.isSpent() || (!isMatching && task.depth === MAX_DEPTH)) return void (budget.isCut = true);
    const ways = isMatching
      ? this.rewriting.forms(other).filter((form) => haveSameHead(open, form)).map((form) => between(open, form, task.depth))
      : this.mutations(left, right, task.depth);
    for (const way of ways) this.solve([...way, ...hard.filter((each) => each !== task)], unifier, frozen, budget, found);
  }

  private mutations(left: Application, right: Application, depth: number): Task[][] {
    const mutated = this.stepsFrom(left.symbol).filter(([, to]) => haveSameHead(to, right));
    return [
      ...(haveSameHead(left, right) ? [between(left, right, depth)] : []),
      ...mutated.map(([from, to]) => [...between(from, left, depth + 1), ...between(to, right, depth + 1)]),
    ];
  }

  /** Whether one side keeps a symbol in excess however the variables are chosen. Mutation would go round in circles on it. */
  private isUnbalanced(sides: Equation): boolean {
    if (!this.onlyPermutes) return false;
    const counts = [...surpluses(sides)].map(([key, count]) => ({ isVariable: typeof key !== 'string' && key.kind === 'variable', count }));
    return [1, -1].some((sign) =>
      counts.some(({ isVariable, count }) => !isVariable && count * sign > 0) && counts.every(({ isVariable, count }) => !isVariable || count * sign >= 0));
  }

  /** Solves all that involves no choice, and gives the equations that are left. */
  private simplify(tasks: readonly Task[], start: Substitution, frozen: Frozen): [Substitution, Task[]] | undefined {
    let unifier = start;
    const [pending, hard]: Task[][] = [tasks.toReversed(), []];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const [left, right] = task.sides.map((side) => this.rewriting.representative(substitute(side, unifier)));
      if (left === right) continue;
      if (left.ground && right.ground) return undefined;
      if (left.kind !== 'application' || right.kind !== 'application') {
        const binding = this.bindingOf(left, right, frozen);
        if (!binding) return undefined;
        unifier = andThen(unifier, binding);
        pending.unshift(...hard.splice(0));
      } else if (this.steps.has(left.symbol) && this.steps.has(right.symbol)) hard.push({ sides: [left, right], depth: task.depth });
      else if (haveSameHead(left, right)) pending.push(...between(left, right, task.depth).reverse());
      else return undefined;
    }
    return [unifier, hard];
  }

  /** Of two variables the one on the left is bound, unless the other is a newer scratch variable. No term equals a part of itself. */
  private bindingOf(left: Term, right: Term, frozen: Frozen): Substitution | undefined {
    const isNewer = left.kind === 'variable' && right.kind === 'variable' && isScratch(right) && (!isScratch(left) || right.id > left.id);
    for (const [taker, value] of isNewer ? [[right, left], [left, right]] : [[left, right], [right, left]]) {
      if (taker.kind === 'variable' && this.mayTake(taker, value, frozen) && !occursIn(taker, value)) return new Map([[taker, value]]);
    }
    return undefined;
  }
}
