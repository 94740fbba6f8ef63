// Intersects the instances of terms with the languages of states. The answer is a list of branches that together cover
// every common term. Where an exact answer is out of reach a demand is dropped, so they may cover more, but never less.
import {
  type Equation, hasSymbol, isolate, mayUnify, MESSAGE, someUnifier, substitute, type Substitution, sum, summandsOf, type Term, type Theory,
  type Variable, variablesOf, ZERO,
} from '@avispa/terms';
import { ANYWHERE, isOpen, type Language, renamedApart, scratchVariable, sizeOf, type State, TYPED, type Where } from './language';
import { SumClasses } from './sum-classes';
import type { Transition, TreeAutomaton } from './tree-automaton';

export interface Branch<Cause> {
  /** What has become of the variables that the caller follows. */
  readonly values: Substitution;
  readonly where: Where;
  /** The number of scratch variables taken. */
  readonly taken: number;
  readonly used: readonly Transition<Cause>[];
}

export interface Demand {
  readonly term: Term;
  readonly state: State;
  /** How many transitions that can make a demand grow have led to this one. */
  readonly depth?: number;
  /** For a sum: the classes of the summands that have been put down to stored sums. */
  readonly classes?: Term;
}

/** Returns true to stop. */
type Visitor<Cause> = (branch: Branch<Cause>) => boolean;

const MAX_DEPTH = 5;
const NODES_PER_UNIT = 5;

export function startOf<Cause>(followed: Iterable<Variable>, where: Where = ANYWHERE): Branch<Cause> {
  return { values: new Map([...followed].map((one) => [one, one])), where, taken: 0, used: [] };
}

/** Such as `pair(X,Y)`: it only takes a term apart. */
const isFlat = ({ term }: Language): boolean =>
  term.kind === 'application' && term.symbol !== 'xor' && term.args.every(isOpen) && new Set(term.args).size === term.args.length;

const demandsOf = (where: Where, depth: number): Demand[] => [...where].flatMap(([term, states]) => states.map((state) => ({ term, state, depth })));

export class Intersector<Cause> {
  /** Kept up to date by the automaton's owner. */
  sums = new SumClasses<Cause>([], () => false);
  private readonly productsInHand = new Set<string>();

  constructor(readonly automaton: TreeAutomaton<Cause>) {}

  /** The terms of the equations and demands are taken as they are: the branch's values are not put into them. */
  solve(start: Branch<Cause>, equations: readonly Equation[], demands: readonly Demand[] = []): Branch<Cause>[] {
    const found: Branch<Cause>[] = [];
    this.equate(start, equations, demands, 0, (branch) => found.push(branch) < 0);
    return found;
  }

  /** Tries each transition to the state for a variable of the branch. */
  expand(branch: Branch<Cause>, term: Variable, state: State): Branch<Cause>[] {
    const found: Branch<Cause>[] = [];
    this.byTransitions(branch, { term, state }, [], (solved) => found.push(solved) < 0);
    return found;
  }

  /** False only if the languages, of which the first has no scratch variables, share no term. */
  mayOverlap(first: Language, second: Language): boolean {
    return this.through(startOf([], first.where), first.term, second, [], 0, () => true);
  }

  private equate(branch: Branch<Cause>, equations: readonly Equation[], demands: readonly Demand[], depth: number, visit: Visitor<Cause>): boolean {
    const charge = (term: Term): Term => {
      this.automaton.spend(sizeOf(term) / NODES_PER_UNIT);
      return term;
    };
    equations.flat().forEach(charge);
    let isComplete = true;
    const listening: Theory = { ...TYPED, reportGap: () => (isComplete = false) };
    const isStopped = someUnifier(equations, listening, (unifier) => {
      if (unifier.size === 0) return this.run(branch, demands, visit);
      const valueOf = (term: Term): Term => charge(substitute(term, unifier));
      const [values, where] = [new Map<Variable, Term>(), new Map<Variable, readonly State[]>()];
      const open = demands.map((demand) => (demand.term.ground ? demand : { ...demand, term: valueOf(demand.term) }));
      for (const [followed, value] of branch.values) values.set(followed, valueOf(value));
      for (const [bound, states] of branch.where) {
        const term = unifier.get(bound);
        if (term === undefined) where.set(bound, states);
        else open.unshift(...states.map((state) => ({ term, state, depth })));
      }
      return this.run({ ...branch, values, where }, open, visit);
    });
    // Where the unifier may have lost a solution, the equations are dropped.
    return isStopped || (!isComplete && this.run(branch, demands, visit));
  }

  /** Goes on with the term confined to the language. */
  private through(branch: Branch<Cause>, term: Term, language: Language, rest: readonly Demand[], depth: number, visit: Visitor<Cause>): boolean {
    const own = renamedApart(language, branch.taken);
    const taken = branch.taken + variablesOf([own.term]).size;
    return this.equate({ ...branch, taken }, [[own.term, term]], [...demandsOf(own.where, depth), ...rest], depth, visit);
  }

  private run(branch: Branch<Cause>, demands: readonly Demand[], visit: Visitor<Cause>): boolean {
    const { automaton } = this;
    automaton.spend(1 + demands.length / 8);
    let where: Map<Variable, readonly State[]> | undefined;
    const open = demands.filter(({ term, state, depth = 0, classes }) => {
      if (term.kind !== 'variable' || classes !== undefined || !(isOpen(term) || state === automaton.space)) return depth <= MAX_DEPTH;
      const states = (where ?? branch.where).get(term) ?? [];
      if (!states.includes(state)) (where ??= new Map(branch.where)).set(term, [...states, state].sort());
      return false;
    });
    const current = where ? { ...branch, where } : branch;
    if (open.length === 0) return this.isInhabited(current.where) && visit(current);
    const isSum = ({ term, state, classes }: Demand): boolean => classes !== undefined || (state === automaton.space && hasSymbol(term, 'xor'));
    // Ground demands cannot branch, and sums branch less once their variables are settled.
    const demand = open.find(({ term }) => term.ground) ?? open.find((one) => !isSum(one)) ?? open[0];
    const rest = open.filter((other) => other !== demand);
    const used: Transition<Cause>[] = [];
    const onwards = (): boolean => this.run({ ...current, used: [...current.used, ...used] }, rest, visit);
    if (demand.classes === undefined && automaton.includes(demand.state, demand.term, current.where, used)) return onwards();
    const follow = (from: Branch<Cause>, others: readonly Demand[], then: Visitor<Cause>): boolean =>
      (isSum(demand) ? this.bySummands(from, demand, others, then) : this.byTransitions(from, demand, others, then));
    if (!demand.term.ground) return follow(current, rest, visit);
    return follow(startOf([]), [], (solved) => used.push(...solved.used) >= 0) && onwards();
  }

  private byTransitions(branch: Branch<Cause>, { term, state, depth = 0 }: Demand, rest: readonly Demand[], visit: Visitor<Cause>): boolean {
    return this.automaton.candidates(state, term).some((transition) => {
      this.automaton.spend(0.2);
      if (!mayUnify(transition.term, term, TYPED)) return false;
      const next = { ...branch, used: [...branch.used, transition] };
      const pattern = transition.term;
      if (!isFlat(transition) || term.kind !== 'application' || !hasSymbol(pattern, term.symbol)) return this.through(next, term, transition, rest, depth + 1, visit);
      const parts = term.args.flatMap((part, index) => (transition.where.get(pattern.args[index] as Variable) ?? []).map((own) => ({ term: part, state: own, depth })));
      return this.run(next, [...parts, ...rest], visit);
    });
  }

  /** Each summand is accepted alone, or cancels with another, or is a summand of a stored sum. */
  private bySummands(start: Branch<Cause>, demand: Demand, rest: readonly Demand[], visit: Visitor<Cause>): boolean {
    const { term, state, depth = 0, classes = ZERO } = demand;
    const used = [...start.used];
    const summands = summandsOf(term).filter((summand) => !this.automaton.includes(state, summand, start.where, used));
    const branch = { ...start, used };
    if (summands.length === 0) return this.sums.spans(classes) && this.run(branch, rest, visit);
    if (summands.some(isOpen)) {
      // A variable that nothing confines makes the sum any term at all.
      const whole = scratchVariable(branch.taken, MESSAGE);
      const binding = classes === ZERO ? isolate(sum(summands), whole, (one) => isOpen(one) && !branch.where.has(one)) : undefined;
      return binding ? this.equate({ ...branch, taken: branch.taken + 1 }, [binding], [{ term: whole, state }, ...rest], depth, visit) : this.run(branch, rest, visit);
    }
    const [first, ...others] = summands;
    const remaining = (kept: readonly Term[], more: readonly Term[] = []): Demand[] => [{ term: sum(kept), state, depth, classes: sum([classes, ...more]) }, ...rest];
    return (
      this.run(branch, [{ term: first, state, depth }, ...remaining(others)], visit) ||
      others.some((other) => mayUnify(first, other, TYPED) && this.equate(branch, [[first, other]], remaining(others.filter((one) => one !== other)), depth + 1, visit)) ||
      this.sums.summands.some((stored) => mayUnify(stored.term, first, TYPED) &&
        this.through({ ...branch, used: [...used, ...this.sums.linkedTo(stored)] }, first, stored, remaining(others, [this.sums.classOf(stored)]), depth + 1, visit))
    );
  }

  /** False only if some product of states accepts nothing. */
  private isInhabited(where: Where): boolean {
    for (const [{ type }, states] of where) {
      if (states.length < 2) continue;
      const key = states.join();
      // The smallest term of a product has no part in that product, unless a sum hides how large the parts are.
      if (this.productsInHand.has(key)) {
        if (this.automaton.hasSums) continue;
        return false;
      }
      const term = scratchVariable(0, type);
      const state = states.find((one) => one !== this.automaton.space)!;
      const others = states.filter((one) => one !== state).map((other) => ({ term, state: other }));
      this.productsInHand.add(key);
      const found = this.byTransitions({ ...startOf<Cause>([]), taken: 1 }, { term, state }, others, () => true);
      this.productsInHand.delete(key);
      if (!found) return false;
    }
    return true;
  }
}
