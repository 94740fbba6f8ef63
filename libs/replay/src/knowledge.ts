// Ground Dolev-Yao deduction.
//
// Whatever can be derived has a derivation that, sums and powers on the way aside, stays within the subterms of
// what is known and of the goal, and the inverses of their keys and exponents. So it is enough to mark, among
// these finitely many candidates, all that follow in one step from those already marked, until nothing changes.
import { baseOf, cancelExponents, exponentsOf, hasSymbol, inverse, SEQUENCE, sum, summandsOf, ZERO, type Term, type Theory } from '@avispa/terms';
import { subtermsOf } from './subterms';

/** The operators that he applies to their arguments. A sequence is built field by field, since he can split any part of it that he has. */
export const COMPOSABLE: ReadonlySet<string> = new Set(['pair', SEQUENCE, 'crypt', 'scrypt', 'apply']);

/** What else it may help to derive, in order to open or build the term. */
function inversesThatMatter(term: Term): Term[] {
  return (hasSymbol(term, 'crypt') ? [term.args[0]] : exponentsOf(term)).map(inverse);
}

export class Knowledge {
  private readonly candidates = new Set<Term>();
  private readonly derived = new Set<Term>();
  /** The derived terms by their base; a term that is no power is its own base. */
  private readonly byBase = new Map<Term, Term[]>();
  /** A basis of the sums of derived terms, in echelon form: each entry is filed under its last summand. */
  private readonly sums = new Map<Term, Term>();

  constructor(private readonly theory: Theory) {}

  learn(messages: readonly Term[]): void {
    this.consider(messages);
    for (const message of messages) this.mark(message);
  }

  derives(message: Term): boolean {
    if (this.derived.has(message)) return true;
    this.consider([message]);
    this.saturate();
    return this.derived.has(message);
  }

  /** Includes every message that he can get other than by putting it together. */
  analysed(): ReadonlySet<Term> {
    this.saturate();
    return this.derived;
  }

  private consider(messages: readonly Term[]): void {
    const parts = [...subtermsOf(messages)];
    subtermsOf([...parts, ...parts.flatMap(inversesThatMatter)], this.candidates);
  }

  private saturate(): void {
    for (let before = -1; before !== this.derived.size; ) {
      before = this.derived.size;
      for (const term of this.derived) for (const part of this.partsOpened(term)) this.mark(part);
      for (const term of this.candidates) if (!this.derived.has(term) && this.follows(term)) this.mark(term);
    }
  }

  private mark(term: Term): void {
    if (this.derived.has(term)) return;
    this.derived.add(term);
    this.byBase.set(baseOf(term), [...(this.byBase.get(baseOf(term)) ?? []), term]);
    const rest = this.reduce(term);
    if (rest !== ZERO) this.sums.set(summandsOf(rest).at(-1)!, rest);
  }

  private partsOpened(term: Term): readonly Term[] {
    if (term.kind !== 'application') return [];
    if (term.symbol === 'pair' || term.symbol === SEQUENCE) return term.args;
    const [key, content] = term.args;
    if (term.symbol === 'scrypt') return this.derived.has(key) ? [content] : [];
    return term.symbol === 'crypt' && this.derived.has(inverse(key)) ? [content] : [];
  }

  private follows(term: Term): boolean {
    if (term.kind === 'constant' && term.origin === 'invented') return true;
    if (term.kind === 'application' && COMPOSABLE.has(term.symbol) && term.args.every((arg) => this.derived.has(arg))) return true;
    return this.reduce(term) === ZERO || (this.byBase.get(baseOf(term)) ?? []).some((start) => this.canRaise(start, term));
  }

  /** Gaussian elimination: gives the zero exactly when the term is a sum of derived terms. */
  private reduce(term: Term): Term {
    let rest = term;
    while (rest !== ZERO) {
      const row = this.sums.get(summandsOf(rest).at(-1)!);
      if (row === undefined) break;
      rest = sum([rest, row]);
    }
    return rest;
  }

  /** Whether he has the exponents that lead from one power to another of the same base. */
  private canRaise(start: Term, goal: Term): boolean {
    const missing = cancelExponents([...exponentsOf(goal), ...exponentsOf(start).map(inverse)]);
    return missing.every((exponent) => this.derived.has(exponent) || (this.theory.roots && this.derived.has(inverse(exponent))));
  }
}
