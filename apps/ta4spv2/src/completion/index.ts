// Completion: the automaton grows under the protocol's rules and the intruder's until it is closed under both.
import type { Problem } from '@avispa/if';
import { substitute, type Term } from '@avispa/terms';
import { Intersector, type Language, type Spend, type State, TreeAutomaton } from '../automaton';
import { type AbstractProblem, abstractProblem, type AbstractRule } from './abstract-rules';
import { type Abstraction, atomMerger } from './abstraction';
import { compute } from './algebra';
import { Certainties } from './certainties';
import { Folding } from './folding';
import { FreshValues } from './fresh-values';
import { addAbilities, analyse, learn } from './intruder';
import { distinct, matchesOf, type Setting, situationsOf } from './matching';
import { type Branch, type Cause, FACTS, isStateFact, KNOWN, REMOVED, type Solver, type Transition } from './vocabulary';

export type { Abstraction } from './abstraction';
export { withForesight } from './foresight';
export { causesOf } from './causes';
export { asMessage } from './algebra';
export type { Cause, Step } from './vocabulary';

/** A way in which the automaton meets an attack state. */
export interface Leak {
  readonly secrets: readonly Term[];
  readonly premises: readonly Transition[];
}

interface Addition extends Language {
  readonly state: State;
  readonly cause: Cause;
}

export class Completion {
  readonly firedRules = new Set<string>();
  private readonly solver: Solver;
  private readonly problem: AbstractProblem;
  private readonly setting: Setting;
  private readonly freshValues: FreshValues;
  private readonly folding: Folding;

  /** With `keepsInstances`, each step can be traced to its role instance, and instances that behave alike are not merged. */
  constructor(problem: Problem, abstraction: Abstraction, spend: Spend, keepsInstances = false) {
    const abstractAtom = atomMerger(problem, abstraction.merges);
    this.solver = new Intersector(new TreeAutomaton<Cause>(KNOWN, spend));
    this.problem = abstractProblem(problem, abstractAtom, keepsInstances);
    this.setting = { solver: this.solver, certainties: new Certainties(problem, abstractAtom, this.solver), splits: abstraction.splits };
    this.freshValues = new FreshValues(abstraction.freshBy);
    this.folding = new Folding(abstraction.patience, this.solver);
    const { starts, rules, goals } = this.problem;
    addAbilities(this.solver, new Set([...rules, ...goals.values()].flatMap(({ bound }) => bound.map(({ type }) => type))));
    this.store(starts.flatMap((rule) => this.fire(rule)));
  }

  /** Grows whenever the automaton does. */
  get version(): number {
    return this.solver.automaton.version;
  }

  get transitionCount(): number {
    return this.solver.automaton.transitionCount;
  }

  /**
   * Applies every rule once to the automaton as it is; with `saturating`, the intruder's rules until they add nothing.
   * False if the round changed nothing: the automaton is then closed, and accepts all that any run gives.
   */
  round(saturating: boolean): boolean {
    const { automaton } = this.solver;
    const { version } = automaton;
    // The initial state is among them, because its powers change as the intruder learns exponents.
    const additions = [...this.problem.starts, ...this.problem.rules].flatMap((rule) => this.fire(rule));
    if (saturating) this.store(additions);
    const hasLearnt = analyse(this.solver);
    if (saturating) while (analyse(this.solver));
    else this.store(additions);
    return hasLearnt || automaton.version !== version;
  }

  leaksOf(attackState: string, limit: number): Leak[] {
    const goal = this.problem.goals.get(attackState)!;
    const leaks: Leak[] = [];
    for (const situation of situationsOf(goal, this.solver)) {
      if (leaks.length >= limit) break;
      leaks.push(...matchesOf(goal, situation, this.setting).map(({ values, used }) => ({ secrets: goal.received.map((term) => substitute(term, values)), premises: used })));
    }
    return leaks.slice(0, limit);
  }

  private store(additions: readonly Addition[]): void {
    const { automaton } = this.solver;
    const { version } = automaton;
    for (const addition of additions) {
      if (addition.state === KNOWN) learn(addition, this.solver);
      else automaton.add(addition.state, addition, addition.cause);
    }
    if (automaton.version !== version) for (const state of [KNOWN, FACTS]) automaton.prune(state);
  }

  private fire(rule: AbstractRule): Addition[] {
    return situationsOf(rule, this.solver).flatMap((situation) => {
      const matches = matchesOf(rule, situation, this.setting);
      if (matches.length > 0) this.firedRules.add(rule.source.name);
      const named = distinct(matches, rule.fresh.length > 0 ? rule.bound : rule.passed, this.solver).map((branch) => this.folding.fold(rule, this.withFreshValues(rule, branch)));
      return compute(rule.operations.right, named, this.solver).flatMap((branch) => this.additionsOf(rule, branch));
    });
  }

  private withFreshValues(rule: AbstractRule, branch: Branch): Branch {
    return { ...branch, values: new Map([...branch.values, ...rule.fresh.map((fresh) => [fresh, this.freshValues.valueOf(fresh, rule, branch)] as const)]) };
  }

  private additionsOf(rule: AbstractRule, branch: Branch): Addition[] {
    const { values, where, used } = branch;
    const valueOf = (term: Term): Term => substitute(term, values);
    const sent = rule.sent.map(valueOf);
    const actor = rule.facts.find(isStateFact);
    const cause: Cause = rule.isStart
      ? { kind: 'start', initialState: rule.source.name }
      : { kind: 'step', rule: rule.source, actor: actor && valueOf(actor), received: rule.received.map(valueOf), sent, premises: used };
    const facts = rule.products.filter((product) => !this.setting.certainties.isShared(product, valueOf(product.fact), branch)).map(({ fact }) => valueOf(fact));
    const into = (state: State, terms: readonly Term[]): Addition[] => terms.map((term) => ({ term, where, state, cause }));
    return [...into(KNOWN, sent), ...into(FACTS, facts), ...into(REMOVED, rule.removed.map(valueOf))];
  }
}
