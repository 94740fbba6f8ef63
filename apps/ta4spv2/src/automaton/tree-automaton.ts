// A bottom-up tree automaton with equality constraints. A transition `f(X, g(Y, X)) where X: p, Y: q → r` says that
// the state r accepts every instance of the term whose X is accepted by p and whose Y by q.
import { hasSymbol, hasType, sum, summandsOf, type Term, type Variable, ZERO } from '@avispa/terms';
import { canonical, keyOf, type Language, sizeOf, type Spend, type State, type Where } from './language';

export interface Transition<Cause> extends Language {
  readonly target: State;
  /** Why it was added. */
  readonly cause: Cause;
}

/** For the transitions that can accept a term with any head. */
const ANY_HEAD = '';
const NONE: readonly never[] = [];

type Head = string | Term;

const holdsSum = (term: Term): boolean => term.kind === 'application' && (term.symbol === 'xor' || term.args.some(holdsSum));

/** Matches sums summand by summand in their order, so it may miss a match but never makes one up. */
export function matches(pattern: Term, term: Term, values: Map<Variable, Term>): boolean {
  if (pattern.ground) return pattern === term;
  if (pattern.kind === 'variable') {
    const earlier = values.get(pattern);
    if (earlier !== undefined) return earlier === term;
    values.set(pattern, term);
    return hasType(term, pattern.type);
  }
  if (term.kind !== 'application' || term.symbol !== pattern.symbol || term.args.length !== pattern.args.length) return false;
  for (let index = 0; index < term.args.length; index++) if (!matches(pattern.args[index], term.args[index], values)) return false;
  return true;
}

export class TreeAutomaton<Cause> {
  /** Grows whenever a language may have grown. */
  version = 0;
  /** Whether some transition has a sum anywhere in it. */
  hasSums = false;
  private readonly byState = new Map<State, Map<Head, Transition<Cause>[]>>();
  private readonly offered = new Set<string>();

  /**
   * The state `space` also accepts every sum of terms that it accepts. Its owner sees to it that those of these sums
   * which are a single term get a transition, and that no summand in a transition is a `message` variable.
   */
  constructor(readonly space: State, readonly spend: Spend) {}

  /** Makes `target` accept the language. False if it was seen to do so already. */
  add(target: State, language: Language, cause: Cause): boolean {
    this.spend(2 + sizeOf(language.term) / 2);
    const { term, where } = canonical(language);
    const [source] = term.kind === 'variable' ? (where.get(term) ?? NONE) : NONE;
    // There are no transitions between states, so the language is copied as it is now.
    if (source !== undefined) return this.transitionsTo(source).filter((other) => this.add(target, other, cause)).length > 0;
    const { size } = this.offered;
    if (this.offered.add(`${target} ${keyOf({ term, where })}`).size === size || this.includes(target, term, where)) return false;
    const heads = this.byState.get(target) ?? new Map<Head, Transition<Cause>[]>();
    const head = this.headOf(target, term);
    this.byState.set(target, heads.set(head, [...(heads.get(head) ?? NONE), { term, where, target, cause }]));
    this.version++;
    this.hasSums ||= holdsSum(term);
    return true;
  }

  transitionsTo(state: State): Transition<Cause>[] {
    return [...(this.byState.get(state)?.values() ?? NONE)].flat();
  }

  /** The transitions by which the state may accept an instance of the term, other than as a sum of sums. */
  candidates(state: State, term: Term): readonly Transition<Cause>[] {
    const head = this.headOf(state, term);
    if (head === ANY_HEAD) return this.transitionsTo(state).filter((other) => state !== this.space || !hasSymbol(other.term, 'xor'));
    const heads = this.byState.get(state);
    const [own = NONE, open] = [heads?.get(head), heads?.get(ANY_HEAD)];
    return open === undefined ? own : [...own, ...open];
  }

  get transitionCount(): number {
    return [...this.byState.keys()].reduce((count, state) => count + this.transitionsTo(state).length, 0);
  }

  /** True only if the state accepts every term of the language. The transitions that show it are added to `used`. */
  includes(state: State, term: Term, where: Where, used: Transition<Cause>[] = [], without?: Transition<Cause>): boolean {
    if (term.kind === 'variable' && where.get(term)?.includes(state)) return true;
    const { length } = used;
    const rest = state === this.space && hasSymbol(term, 'xor') ? sum(summandsOf(term).filter((summand) => !this.includes(state, summand, where, used))) : term;
    if (rest === ZERO && state === this.space) return true;
    if (this.candidates(state, rest).some((transition) => transition !== without && this.covers(transition, rest, where, used))) return true;
    used.length = length;
    return false;
  }

  /** Drops the transitions to the state that the others make needless. No language changes. */
  prune(state: State): void {
    const heads = this.byState.get(state);
    for (const transition of this.transitionsTo(state)) {
      if (!this.includes(state, transition.term, transition.where, [], transition)) continue;
      const head = this.headOf(state, transition.term);
      heads!.set(head, heads!.get(head)!.filter((other) => other !== transition));
    }
  }

  private covers(transition: Transition<Cause>, term: Term, where: Where, used: Transition<Cause>[]): boolean {
    if (transition.term.ground) {
      this.spend(0.02);
      return transition.term === term && used.push(transition) > 0;
    }
    this.spend(0.2);
    const values = new Map<Variable, Term>();
    if (!matches(transition.term, term, values)) return false;
    const { length } = used;
    for (const [variable, states] of transition.where) {
      if (states.every((state) => this.includes(state, values.get(variable)!, where, used))) continue;
      used.length = length;
      return false;
    }
    used.push(transition);
    return true;
  }

  private headOf(state: State, term: Term): Head {
    if (term.kind !== 'application') return term.kind === 'constant' ? term : ANY_HEAD;
    return term.symbol === 'xor' && state !== this.space ? ANY_HEAD : term.symbol;
  }
}
