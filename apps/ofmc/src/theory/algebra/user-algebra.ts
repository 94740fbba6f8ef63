// Unification under the laws of a theory file: the variants of both sides, unified modulo the equations.
import {
  type Algebra, andThen, type Equation, hasType, IDENTITY, isFreeIn, type Laws, occursIn, substitute, substituteAll, type Substitution, type Term,
  type Theory, type Variable, variablesOf,
} from '@avispa/terms';
import { Calculus, restricted } from './calculus';
import { completed } from './completion';
import { confluenceGap } from './confluence';
import { withHomomorphismsAsEquations } from './homomorphisms';
import { type Cases, type Frozen, NONE_FROZEN } from './mutation';
import { tuple } from './term-parts';

export class UserAlgebra implements Algebra {
  /** Reasons, as sentences, why an answer given so far may lack a case. */
  readonly gaps: Set<string>;
  readonly calculus: Calculus;

  constructor(readonly laws: Laws, typed: boolean, knownGaps: readonly string[] = []) {
    const { cancellations, equations } = withHomomorphismsAsEquations(laws);
    this.gaps = new Set(knownGaps);
    this.calculus = new Calculus(cancellations, completed(equations, this.gaps), typed, this.gaps);
    const gap = this.gaps.size === 0 ? confluenceGap(this.calculus) : undefined;
    if (gap !== undefined) this.gaps.add(gap);
  }

  unify(equations: readonly Equation[], _: Theory, only?: readonly Variable[]): Substitution[] {
    const { scratch } = this.calculus;
    return scratch.scoped(() => {
      const { items, isCut } = this.unifiers(equations, only);
      if (isCut) this.gaps.add('An equation has more solutions under the theory than can be listed.');
      return items.map((unifier) => {
        const lasting = scratch.keeping([...unifier.values()]);
        return new Map([...unifier].map(([bound, value]) => [bound, this.calculus.rewriting.normal(substitute(value, lasting))]));
      });
    });
  }

  /** May hold scratch variables. With `only`, every other variable counts as a constant. */
  unifiers(equations: readonly Equation[], only?: readonly Variable[]): Cases<Substitution> {
    const own = variablesOf(equations.flat());
    const frozen = only ? new Set([...own].filter((each) => !only.includes(each))) : NONE_FROZEN;
    const status = { isCut: false };
    const found = this.solve(equations, IDENTITY, frozen, status).map((unifier) => restricted(unifier, own));
    const outline = (unifier: Substitution): Term => this.calculus.rewriting.normal(tuple(substituteAll([...own], unifier)));
    return { items: this.calculus.mutation.mostGeneral(found, outline, frozen), isCut: status.isCut };
  }

  mayUnify(left: Term, right: Term, theory: Theory): boolean {
    const { rewriting } = this.calculus;
    return this.mayMeet(rewriting.normal(left), rewriting.normal(right), theory);
  }

  private mayMeet(left: Term, right: Term, theory: Theory): boolean {
    const { rewriting } = this.calculus;
    if (left === right) return true;
    if (left.ground && right.ground) return false;
    if ([left, right].some((side) => side.kind === 'application' && !side.ground && rewriting.mayReduce(side.symbol))) return true;
    const mayTake = (taker: Term, value: Term): boolean =>
      taker.kind === 'variable' && (isFreeIn(theory, taker) || value.kind === 'variable' || taker.type.kind === 'compound' || hasType(value, taker.type));
    if (left.kind !== 'application' || right.kind !== 'application') return mayTake(left, right) || mayTake(right, left);
    if (rewriting.hasEquations(left.symbol)) return rewriting.hasEquations(right.symbol);
    return left.symbol === right.symbol && left.args.length === right.args.length && left.args.every((arg, index) => this.mayMeet(arg, right.args[index], theory));
  }

  /** Narrowing comes last, when free operators and variables have settled all that they can. */
  private solve(equations: readonly Equation[], start: Substitution, frozen: Frozen, status: { isCut: boolean }): Substitution[] {
    const { rewriting, mutation } = this.calculus;
    let unifier = start;
    const [pending, hard]: Equation[][] = [equations.toReversed(), []];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [left, right] = next.map((side) => rewriting.normal(substitute(side, unifier)));
      if (left === right) continue;
      if (left.ground && right.ground) return [];
      const solved = [[left, right], [right, left]].find(([taker, value]) => taker.kind === 'variable' && mutation.mayTake(taker, value, frozen) && !occursIn(taker, value));
      if (solved) {
        unifier = andThen(unifier, new Map([solved as [Variable, Term]]));
        pending.unshift(...hard.splice(0));
      } else if (left.kind === 'application' && right.kind === 'application' && rewriting.isFree(left.symbol) && rewriting.isFree(right.symbol)) {
        if (left.symbol !== right.symbol || left.args.length !== right.args.length) return [];
        for (let index = left.args.length - 1; index >= 0; index--) pending.push([left.args[index], right.args[index]]);
      } else hard.push([left, right]);
    }
    if (hard.length === 0) return [unifier];
    const variants = this.calculus.variants(tuple(hard[0]), frozen);
    status.isCut ||= variants.isCut;
    return variants.items.flatMap(({ substitution, term }) => {
      const { items, isCut } = mutation.unify([(term as { args: readonly Term[] }).args as Equation], frozen);
      status.isCut ||= isCut;
      return items.flatMap((last) => this.solve(hard.slice(1), andThen(andThen(unifier, substitution), last), frozen, status));
    });
  }
}
