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

/** The last step by which he gets a term. To `open` takes the encryption and the key, and to `raise` a power and exponents. */
export interface Inference {
  readonly rule: 'learn' | 'invent' | 'split' | 'open' | 'compose' | 'add' | 'raise';
  readonly premises: readonly Term[];
}

const LEARNT: Inference = { rule: 'learn', premises: [] };
/** Its premises are only worked out when someone asks. */
const ADDED: Inference = { rule: 'add', premises: [] };

export class Knowledge {
  private readonly candidates = new Set<Term>();
  private readonly derived = new Set<Term>();
  private readonly inferences = new Map<Term, Inference>();
  /** The derived terms by their base; a term that is no power is its own base. */
  private readonly byBase = new Map<Term, Term[]>();
  /** A basis of the sums of derived terms, in echelon form: each row is filed under its last summand, with the term that brought it. */
  private readonly sums = new Map<Term, { readonly row: Term; readonly source: Term }>();

  constructor(private readonly theory: Theory) {}

  learn(messages: readonly Term[]): void {
    this.consider(messages);
    for (const message of messages) {
      this.mark(message, LEARNT);
      this.inferences.set(message, LEARNT);
    }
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

  /** Absent for a term that has not been derived. Each premise was learnt, or derived before the term. */
  inferenceOf(term: Term): Inference | undefined {
    const inference = this.inferences.get(term);
    return inference === ADDED ? { ...ADDED, premises: this.sourcesOfSum(term) } : inference;
  }

  private consider(messages: readonly Term[]): void {
    const parts = [...subtermsOf(messages)];
    subtermsOf([...parts, ...parts.flatMap(inversesThatMatter)], this.candidates);
  }

  private saturate(): void {
    for (let before = -1; before !== this.derived.size; ) {
      before = this.derived.size;
      for (const term of this.derived) this.takeApart(term);
      for (const term of this.candidates) {
        const inference = this.derived.has(term) ? undefined : this.building(term);
        if (inference) this.mark(term, inference);
      }
    }
  }

  private mark(term: Term, inference: Inference): void {
    if (this.derived.has(term)) return;
    this.derived.add(term);
    this.inferences.set(term, inference);
    this.byBase.set(baseOf(term), [...(this.byBase.get(baseOf(term)) ?? []), term]);
    const rest = this.reduce(term);
    if (rest !== ZERO) this.sums.set(summandsOf(rest).at(-1)!, { row: rest, source: term });
  }

  private takeApart(term: Term): void {
    if (term.kind !== 'application') return;
    if (term.symbol === 'pair' || term.symbol === SEQUENCE) for (const part of term.args) this.mark(part, { rule: 'split', premises: [term] });
    if (term.symbol !== 'scrypt' && term.symbol !== 'crypt') return;
    const key = term.symbol === 'crypt' ? inverse(term.args[0]) : term.args[0];
    if (this.derived.has(key)) this.mark(term.args[1], { rule: 'open', premises: [term, key] });
  }

  private building(term: Term): Inference | undefined {
    if (term.kind === 'constant' && term.origin === 'invented') return { rule: 'invent', premises: [] };
    if (term.kind === 'application' && COMPOSABLE.has(term.symbol) && term.args.every((arg) => this.derived.has(arg))) return { rule: 'compose', premises: term.args };
    if (this.reduce(term) === ZERO) return ADDED;
    for (const start of this.byBase.get(baseOf(term)) ?? []) {
      const exponents = this.exponentsBetween(start, term);
      if (exponents) return { rule: 'raise', premises: [start, ...exponents] };
    }
    return undefined;
  }

  /** Gaussian elimination: gives the zero exactly when the term is a sum of derived terms. */
  private reduce(term: Term, visit?: (source: Term) => void): Term {
    let rest = term;
    while (rest !== ZERO) {
      const entry = this.sums.get(summandsOf(rest).at(-1)!);
      if (entry === undefined) break;
      visit?.(entry.source);
      rest = sum([rest, entry.row]);
    }
    return rest;
  }

  /** A row is its source plus earlier rows. So what remains of a sum without its latest source needs only earlier ones. */
  private sourcesOfSum(term: Term): Term[] {
    const order = [...this.sums.values()].map(({ source }) => source);
    const sources: Term[] = [];
    for (let rest = term; rest !== ZERO; rest = sum([rest, sources[0]])) {
      let latest = 0;
      this.reduce(rest, (source) => (latest = Math.max(latest, order.indexOf(source))));
      sources.unshift(order[latest]);
    }
    return sources;
  }

  /** What he needs to get from one power to another of the same base, if he has it. */
  private exponentsBetween(start: Term, goal: Term): Term[] | undefined {
    const missing = cancelExponents([...exponentsOf(goal), ...exponentsOf(start).map(inverse)]);
    const used = missing.map((exponent) => (this.theory.roots && !this.derived.has(exponent) ? inverse(exponent) : exponent));
    return used.every((exponent) => this.derived.has(exponent)) ? used : undefined;
  }
}
