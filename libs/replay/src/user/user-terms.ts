// Terms under the laws of a theory file, by the plainest means: the equations are applied at every position until
// all equal terms are listed, and a term is rewritten if any of those can be.
import { application, type Application, type Equation, type Laws, substitute, type Substitution, type Term } from '@avispa/terms';
import { Refusal } from '../refusal';

const MAX_EQUAL_TERMS = 5_000;
const MAX_REWRITES = 5_000;
const MAX_NESTED_REWRITES = 200;

type Matcher = (pattern: Term, value: Term, bindings: Substitution) => Substitution[];

function matchLiterally(pattern: Term, value: Term, bindings: Substitution, matchPart: Matcher = matchLiterally): Substitution[] {
  if (pattern.kind === 'variable') return (bindings.get(pattern) ?? value) === value ? [new Map([...bindings, [pattern, value]])] : [];
  if (pattern.kind === 'constant' || value.kind !== 'application') return pattern === value ? [bindings] : [];
  let matches = pattern.symbol === value.symbol && pattern.args.length === value.args.length ? [bindings] : [];
  for (const [index, part] of pattern.args.entries()) matches = matches.flatMap((match) => matchPart(part, value.args[index], match));
  return matches;
}

export class UserTerms {
  private readonly steps: readonly Equation[];
  private readonly listed = new Map<Term, readonly Application[]>();
  private readonly normalForms = new Map<Term, Term>();
  private rewrites = 0;

  constructor(private readonly laws: Laws) {
    this.steps = [...laws.equations, ...laws.equations.map(([left, right]): Equation => [right, left])];
  }

  isRearranged(symbol: string): boolean {
    return this.steps.some(([from]) => (from as Application).symbol === symbol);
  }

  /** Terms equal to this one that together show every operator and argument list that it can be written with. */
  writings(term: Application): readonly Application[] {
    if (!this.isRearranged(term.symbol)) return [term];
    if (!this.listed.has(term)) {
      const equals = new Set([term]);
      for (const equal of equals) {
        if (equals.size > MAX_EQUAL_TERMS) throw new Refusal('a term has too many arrangements to list');
        for (const neighbour of this.neighbours(equal)) equals.add(neighbour);
      }
      const list = [...equals];
      for (const equal of list) this.listed.set(equal, list);
    }
    return this.listed.get(term) as readonly Application[];
  }

  /** The same object for terms that the equations alone make equal. */
  chosen(term: Term): Term {
    if (term.kind !== 'application') return term;
    return this.isRearranged(term.symbol) ? this.writings(term)[0] : application(term.symbol, term.args.map((arg) => this.chosen(arg)));
  }

  normal(term: Term): Term {
    this.rewrites = 0;
    return this.rewritten(term, 0);
  }

  /** Modulo the equations. The values of the bindings are chosen terms. */
  readonly match: Matcher = (pattern, value, bindings) => {
    if (pattern.kind !== 'application' || value.kind !== 'application') return matchLiterally(pattern, this.chosen(value), bindings);
    const outlines = new Set(this.writings(value).map(({ symbol, args }) => application(symbol, args.map((arg) => this.chosen(arg)))));
    return [...outlines].flatMap((outline) => matchLiterally(pattern, outline, bindings, this.match));
  };

  private neighbours(term: Application): Application[] {
    const atTop = this.steps.flatMap(([from, to]) => matchLiterally(from, term, new Map()).map((bindings) => substitute(to, bindings) as Application));
    const inside = term.args.flatMap((arg, index) =>
      (arg.kind === 'application' ? this.neighbours(arg) : []).map((other) => application(term.symbol, term.args.with(index, other))));
    return [...atTop, ...inside];
  }

  private rewritten(term: Term, nested: number): Term {
    if (term.kind !== 'application') return term;
    if (!this.normalForms.has(term)) {
      const inner = application(term.symbol, term.args.map((arg) => this.rewritten(arg, nested)));
      const next = this.successor(inner, nested);
      if (next && (++this.rewrites > MAX_REWRITES || nested > MAX_NESTED_REWRITES)) throw new Refusal('rewriting does not terminate');
      this.normalForms.set(term, next ? this.rewritten(next, nested + 1) : this.chosen(inner));
    }
    return this.normalForms.get(term) as Term;
  }

  private successor(term: Application, nested: number): Term | undefined {
    const [contracted] = this.laws.cancellations.flatMap(([left, right]) => this.match(left, term, new Map()).map((bindings) => substitute(right, bindings)));
    const hidden = (): Term | undefined => this.writings(term).find(({ args }) => args.some((arg) => this.rewritten(arg, nested) !== this.chosen(arg)));
    return contracted ?? hidden();
  }
}

const instances = new WeakMap<Laws, UserTerms>();

export function termsUnder(laws: Laws): UserTerms {
  if (!instances.has(laws)) instances.set(laws, new UserTerms(laws));
  return instances.get(laws) as UserTerms;
}
