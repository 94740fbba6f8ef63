// Normal forms under the cancellation rules, modulo the equations. Where a term has none that can be found,
// it is left as it is and a gap is recorded, so that a search can still look for attacks.
import { application, type Application, type Equation, IDENTITY, substitute, type Substitution, type Term } from '@avispa/terms';
import { byHead, collected, Divergence, Equivalence, type Law, type MatchVisitor } from './equivalence';
import { partsOf } from './term-parts';

const MAX_REWRITES_IN_A_ROW = 200;
const MAX_REWRITES = 20_000;
const QUICK_TRIES = 500;

export const ENDLESS_REWRITING = 'Rewriting with the Cancellation rules does not terminate.';

export class Rewriting {
  private readonly equivalence: Equivalence;
  private readonly rules: ReadonlyMap<string, readonly Law[]>;
  /** The heads of terms that instantiation may turn into a redex. */
  private readonly reducible: Set<string>;
  private readonly normalForms = new Map<Term, Term>();
  private readonly divergent = new Set<Term>();
  private rewritesLeft = 0;

  constructor(cancellations: readonly Equation[], equations: readonly Equation[], private readonly gaps: Set<string>) {
    this.equivalence = new Equivalence(equations);
    this.rules = byHead(cancellations);
    this.reducible = new Set(this.rules.keys());
    for (const symbol of this.reducible) {
      for (const sides of equations.filter((equation) => partsOf(equation).some((part) => part.kind === 'application' && part.symbol === symbol))) {
        for (const side of sides) this.reducible.add((side as Application).symbol);
      }
    }
  }

  /** Gives a test for whether more than so much work has been done since. */
  allowance(work: number): () => boolean {
    const limit = this.equivalence.work + work;
    return () => this.equivalence.work > limit;
  }

  private rulesFor(symbol: string): readonly Law[] {
    return this.rules.get(symbol) ?? [];
  }

  hasEquations(symbol: string): boolean {
    return this.equivalence.hasEquations(symbol);
  }

  mayReduce(symbol: string): boolean {
    return this.reducible.has(symbol);
  }

  /** Whether every term with this head keeps the head and its arguments. */
  isFree(symbol: string): boolean {
    return !this.mayReduce(symbol) && !this.hasEquations(symbol);
  }

  normal(term: Term): Term {
    this.rewritesLeft = MAX_REWRITES;
    return this.normalForms.get(term) ?? this.guarded(term, term, () => this.reduce(term, 0));
  }

  representative(term: Term): Term {
    return this.guarded(term, term, () => this.equivalence.representative(term));
  }

  isNormal(term: Term): boolean {
    return this.normal(term) === this.representative(term);
  }

  forms(term: Application): readonly Application[] {
    return this.guarded(term, [term], () => this.equivalence.forms(term));
  }

  /** Modulo the equations alone. */
  match(pattern: Term, value: Term): Substitution[] {
    return this.guarded(value, [], () => collected((visit) => this.equivalence.someMatch(pattern, this.equivalence.representative(value), IDENTITY, visit)));
  }

  /** Whether an acceptable match is soon found. For tests whose "no" costs nothing but work: n commuting keys match in n! ways. */
  matchesSoon(pattern: Term, value: Term, accepts: MatchVisitor): boolean {
    return this.guarded(value, false, () => this.equivalence.someMatch(pattern, this.equivalence.representative(value), IDENTITY, accepts, { tries: QUICK_TRIES }));
  }

  private guarded<Result>(term: Term, fallback: Result, work: () => Result): Result {
    if (this.divergent.has(term)) return fallback;
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Divergence)) throw thrown;
      this.divergent.add(term);
      this.gaps.add(thrown.message);
      return fallback;
    }
  }

  private reduce(term: Term, rewrites: number): Term {
    if (term.kind !== 'application') return term;
    let normal = this.normalForms.get(term);
    if (normal === undefined) {
      const forms = this.equivalence.forms(application(term.symbol, term.args.map((arg) => this.reduce(arg, rewrites))));
      const next = this.mayReduce(term.symbol) ? this.rewriteOnce(forms, rewrites) : undefined;
      if (next && (rewrites === MAX_REWRITES_IN_A_ROW || --this.rewritesLeft < 0)) throw new Divergence(ENDLESS_REWRITING);
      normal = next ? this.reduce(next, rewrites + 1) : forms[0];
      this.normalForms.set(term, normal);
    }
    return normal;
  }

  private rewriteOnce(forms: readonly Application[], rewrites: number): Term | undefined {
    for (const form of forms) {
      for (const [left, right] of this.rulesFor(form.symbol)) {
        const [bindings] = this.equivalence.matchForm(left, form);
        if (bindings) return substitute(right, bindings);
      }
    }
    // Another arrangement may bring the parts of a redex together in one argument.
    for (const { symbol, args } of forms) {
      const reduced = args.map((arg) => this.reduce(arg, rewrites));
      if (reduced.some((arg, index) => arg !== args[index])) return application(symbol, reduced);
    }
    return undefined;
  }
}
