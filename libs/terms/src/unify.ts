// Unification modulo inv, xor and exp. Free operators are decomposed first, which decides most problems.
// What remains is solved for a variable where one can be isolated, and split into cases otherwise.
//
// In a typed theory a variable of a type other than `message` takes an atom of its type. Callers replace variables
// of compound types by their shapes (`shapeOf`), and try the members of an enumeration themselves.
import { algebraicCases, type Case, type Cases, type Freedom, guessedCases } from './algebraic-cases';
import { type Commitment, Heads, PLAIN } from './heads';
import { hasOnSpine, isAlgebraic, isolate } from './isolate';
import { isFreeIn } from './may-unify';
import { SEQUENCE, sum, ZERO } from './normal-form';
import { occursIn, substitute, type Substitution, variablesOf } from './substitution';
import { hasSymbol, type Term, type Variable } from './term';
import type { Equation, Theory } from './theory';
import { hasType } from './typing';
import { foldTerm, isLarge } from './walks';
import { UNDECIDED_ALGEBRA } from './variants';

/** Limits how often variables in sequences may overlap in one unifier, and records whether that lost any. */
export interface OverlapBound {
  readonly limit: number;
  reached: boolean;
}

interface Restrictions {
  readonly only?: readonly Variable[];
  readonly bound?: OverlapBound;
}

/** Returns true to stop. */
type UnifierVisitor = (unifier: Substitution) => boolean;

const DEFAULT_OVERLAPS = 4;
/** Past the first number of splits, likely cases are guessed, and past the second none. Either is reported as a gap. */
const MOST_EXACT_SPLITS = 60;
const MOST_SPLITS = 400;

const areSequences = (left: Term, right: Term): boolean => hasSymbol(left, SEQUENCE) && hasSymbol(right, SEQUENCE);

/** What stays the same through all cases of one problem. */
interface Setting {
  readonly theory: Theory;
  /** The variables that count as constants. */
  readonly fixed: readonly Variable[];
  readonly bound?: OverlapBound;
  /** The splits so far of equations in which a free variable cannot be solved for. These need not end. */
  blockedSplits: number;
}

/** What the cases that were taken have settled, beside the bindings. */
interface Decisions {
  readonly commitments: readonly Commitment[];
  readonly guessed: readonly Variable[];
  readonly overlapsLeft: number;
}

const NONE: readonly never[] = [];

class Unifier {
  private readonly theory: Theory;
  private largeEquations?: Set<string>;

  constructor(
    private readonly setting: Setting,
    private readonly bindings: Map<Variable, Term>,
    /** A stack, so that the equations of a case are solved before the one that it retries. */
    private readonly postponed: Equation[],
    private readonly decisions: Decisions,
  ) {
    this.theory = setting.theory;
  }

  private isFree(variable: Variable): boolean {
    return this.isBindable(variable) && isFreeIn(this.theory, variable);
  }

  private isBindable(variable: Variable): boolean {
    return !this.setting.fixed.includes(variable);
  }

  private bind(variable: Variable, value: Term): void {
    let single: Substitution | undefined;
    for (const [other, earlier] of this.bindings) {
      if (occursIn(variable, earlier)) this.bindings.set(other, substitute(earlier, (single ??= new Map([[variable, value]]))));
    }
    this.bindings.set(variable, value);
  }

  private tryToBind(variable: Term, value: Term): boolean {
    if (variable.kind !== 'variable' || !this.isBindable(variable)) return false;
    if (this.theory.typed && !hasType(value, variable.type)) return false;
    if (occursIn(variable, value)) return false;
    this.bind(variable, value);
    return true;
  }

  /** Solves what the free operators decide and postpones the rest. False if there is no solution. */
  decompose(left: Term, right: Term): boolean {
    if (left === right) return true;
    if (left.ground && right.ground) return false;
    if (left.kind === 'variable' || right.kind === 'variable') return this.decomposeVariable(left, right);
    if (isAlgebraic(left) || isAlgebraic(right) || areSequences(left, right)) {
      this.postponed.push([left, right]);
      return true;
    }
    if (left.kind === 'constant' || right.kind === 'constant') return false;
    if (left.symbol !== right.symbol || left.args.length !== right.args.length) return false;
    if (isLarge(left) && isLarge(right) && this.hasMet(left, right)) return true;
    return left.args.every((arg, index) => this.decompose(arg, right.args[index]));
  }

  /** Shared subterms bring the same equation again and again. Its parts are then solved or postponed already. */
  private hasMet(left: Term, right: Term): boolean {
    const met = (this.largeEquations ??= new Set());
    return met.size === met.add(`${left.id}=${right.id}`).size;
  }

  private decomposeVariable(oldLeft: Term, oldRight: Term): boolean {
    const left = substitute(oldLeft, this.bindings);
    const right = substitute(oldRight, this.bindings);
    if (left === right) return true;
    if (left.kind !== 'variable' && right.kind !== 'variable') return this.decompose(left, right);
    if (this.tryToBind(left, right) || this.tryToBind(right, left)) return true;
    const [variable, other] = left.kind === 'variable' ? [left, right] : [right as Variable, left];
    const hopeful = isAlgebraic(other) || (this.isFree(variable) && !occursRigidly(variable, other));
    if (hopeful) this.postponed.push([left, right]);
    return hopeful;
  }

  finish(visit: UnifierVisitor): boolean {
    for (let next = this.postponed.pop(); next; next = this.postponed.pop()) {
      const left = substitute(next[0], this.bindings);
      const right = substitute(next[1], this.bindings);
      if (left === right) continue;
      if (left.ground && right.ground) return false;
      if (!this.needsCases(left, right)) {
        if (!this.decompose(left, right)) return false;
      } else if (!this.solveForVariable(left, right)) {
        return !occursRigidly(left, right) && !occursRigidly(right, left) && this.split(left, right, visit);
      }
    }
    return visit(this.bindings);
  }

  private needsCases(left: Term, right: Term): boolean {
    const isBlocked = (side: Term, other: Term): boolean => side.kind === 'variable' && occursIn(side, other);
    return isAlgebraic(left) || isAlgebraic(right) || areSequences(left, right) || isBlocked(left, right) || isBlocked(right, left);
  }

  private solveForVariable(left: Term, right: Term): boolean {
    const isFree = (variable: Variable): boolean => this.isFree(variable);
    const solved =
      hasSymbol(left, 'xor') || hasSymbol(right, 'xor')
        ? isolate(sum([left, right]), ZERO, isFree)
        : (isolate(left, right, isFree) ?? isolate(right, left, isFree));
    if (solved) this.bind(...solved);
    return solved !== undefined;
  }

  /** Nothing if the bindings have broken a commitment. */
  private freedom(): Freedom | undefined {
    const { commitments, guessed } = this.decisions;
    const current = commitments.map(([term, heads]): Commitment => [substitute(term, this.bindings), heads]);
    const heads = new Heads(this.theory).committing([...current, ...this.setting.fixed.map((variable): Commitment => [variable, PLAIN])]);
    const isFree = (variable: Variable): boolean => this.isFree(variable);
    return heads && { theory: this.theory, heads, isFree, isReplaceable: (variable) => isFree(variable) && !guessed.includes(variable) };
  }

  private split(left: Term, right: Term, visit: UnifierVisitor): boolean {
    const freedom = this.freedom();
    if (!freedom) return false;
    const { cases, isComplete } = this.casesFor(left, right, freedom);
    if (cases.some((found) => this.follow(found, visit))) return true;
    if (!isComplete) this.theory.reportGap?.(UNDECIDED_ALGEBRA);
    return false;
  }

  private casesFor(left: Term, right: Term, freedom: Freedom): Cases {
    const isBlocked = [left, right].some((side) => hasOnSpine(side, freedom.isFree));
    const splits = isBlocked ? ++this.setting.blockedSplits : 0;
    if (splits <= MOST_EXACT_SPLITS) return algebraicCases(left, right, freedom);
    return splits <= MOST_SPLITS ? guessedCases([left, right], freedom) : { cases: [], isComplete: false };
  }

  private follow({ equations: [first, ...later], commitments = NONE, guessed = NONE, overlaps }: Case, visit: UnifierVisitor): boolean {
    const { setting, decisions } = this;
    if (overlaps && decisions.overlapsLeft === 0) {
      if (setting.bound) setting.bound.reached = true;
      return false;
    }
    const branch = new Unifier(setting, new Map(this.bindings), [...this.postponed, ...later.toReversed()], {
      commitments: [...decisions.commitments, ...commitments],
      guessed: [...decisions.guessed, ...guessed],
      overlapsLeft: decisions.overlapsLeft - (overlaps ? 1 : 0),
    });
    return branch.decompose(...first) && branch.finish(visit);
  }
}

/** Whether the inner term has an occurrence that no instantiation can cancel. */
function occursRigidly(inner: Term, term: Term): boolean {
  return foldTerm<boolean>(term, (part, occurs) =>
    part === inner || (!part.ground && part.kind === 'application' && !isAlgebraic(part) && part.args.some(occurs)));
}

const keyOf = (unifier: Substitution): string => [...unifier].map(([variable, value]) => `${variable.id}=${value.id}`).sort().join();

function withoutRepeats(visit: UnifierVisitor): UnifierVisitor {
  let first: Substitution | undefined;
  let seen: Set<string> | undefined;
  return (unifier) => {
    if (!first) return visit((first = unifier));
    seen ??= new Set([keyOf(first)]);
    const { size } = seen;
    return seen.add(keyOf(unifier)).size > size && visit(unifier);
  };
}

/** Visits the unifiers one by one, for problems that may have very many. True if the visitor stopped it. */
export function someUnifier(equations: readonly Equation[], theory: Theory, visit: UnifierVisitor, { only, bound }: Restrictions = {}): boolean {
  if (theory.algebra) return theory.algebra.unify(equations, theory, only).some(visit);
  const fixed = only ? [...variablesOf(equations.flat())].filter((variable) => !only.includes(variable)) : NONE;
  const unifier = new Unifier({ theory, fixed, bound, blockedSplits: 0 }, new Map(), [], { commitments: NONE, guessed: NONE, overlapsLeft: bound?.limit ?? DEFAULT_OVERLAPS });
  return equations.every(([left, right]) => unifier.decompose(left, right)) && unifier.finish(withoutRepeats(visit));
}

/**
 * A complete set of unifiers, unless `bound` is reached or a gap is reported to the theory. Between two variables, the one on the left is bound.
 * With `only`, every other variable is treated as a constant.
 */
export function unify(equations: readonly Equation[], theory: Theory, only?: readonly Variable[], bound?: OverlapBound): Substitution[] {
  const unifiers: Substitution[] = [];
  const collect: UnifierVisitor = (unifier) => {
    unifiers.push(unifier);
    return false;
  };
  someUnifier(equations, theory, collect, { only, bound });
  return unifiers;
}
