// What the intruder can deduce from a list of messages however their variables are instantiated.
import {
  type Application, baseOf, distinctFields, exponentsOf, hasSymbol, inverse, isLarge, isTuple, sum, summandsOf, type Term, type Theory, type Variable, ZERO,
} from '@avispa/terms';
import { decryptionKey, haveSameBase, isCiphertext, isConstructor, missingExponents, plaintext } from './operators';
import { basisOf, remainder, type SumBasis } from './sum-basis';

/** Terms that may be taken as derivable, because a constraint says that they are. */
export type Assumption = (term: Term) => boolean;

/** Saturated under analysis when it is made, and not changed afterwards. */
export class Knowledge {
  /** Everything that analysis has reached, pairs apart. */
  readonly known: Set<Term>;
  /** Known terms that cannot be built from their parts: the only ones worth unifying with. */
  opaque: Application[];
  /** Known ciphertexts that have not been opened. */
  locked: Application[];
  /** The known sums, without the summands that can be derived. */
  sums: SumBasis;
  /** Variables that the intruder has read without having chosen them. */
  readonly unconstrained: Variable[];
  private learnt = 0;
  private answers?: Map<Term, boolean>;
  private readonly raising: Term[] = [];

  /** `chosen` are variables whose values the intruder supplied earlier. */
  constructor(
    readonly theory: Theory,
    messages: readonly Term[],
    chosen: readonly Variable[] = [],
    earlier?: Knowledge,
  ) {
    this.known = new Set(earlier?.known);
    this.opaque = earlier?.opaque.slice() ?? [];
    this.locked = earlier?.locked.slice() ?? [];
    this.sums = earlier?.sums ?? [];
    this.unconstrained = earlier?.unconstrained.slice() ?? [];
    for (const variable of chosen) this.known.add(variable);
    for (const message of messages) this.learn(message);
    this.saturate();
  }

  derives(term: Term, assumed?: Assumption): boolean {
    if (this.known.has(term) || assumed?.(term)) return true;
    if (term.kind !== 'application') return term.kind === 'constant' && term.origin === 'invented';
    return isLarge(term) ? this.derivesLarge(term, assumed) : this.computes(term, assumed);
  }

  /** Whether the intruder can raise a term to this exponent. */
  canRaiseTo(exponent: Term, assumed?: Assumption): boolean {
    return this.derives(exponent, assumed) || (this.theory.roots && this.derives(inverse(exponent), assumed));
  }

  withoutDerivable(term: Term, assumed?: Assumption): Term {
    const summands = summandsOf(term);
    const kept = summands.filter((summand) => !this.derives(summand, assumed));
    return kept.length === summands.length ? term : sum(kept);
  }

  private computes(term: Application, assumed?: Assumption): boolean {
    if (term.symbol === 'xor') return remainder(this.withoutDerivable(term, assumed), this.sums) === ZERO;
    return this.builds(term, assumed) || (term.symbol === 'exp' && this.raises(term, assumed));
  }

  /** Within one question, a large subterm is looked at once. A "no" found while raising may be due to the ban on circles. */
  private derivesLarge(term: Application, assumed?: Assumption): boolean {
    const outer = this.answers;
    const answers = (this.answers ??= new Map<Term, boolean>());
    try {
      const answer = answers.get(term) ?? this.computes(term, assumed);
      if (answer || this.raising.length === 0) answers.set(term, answer);
      return answer;
    } finally {
      this.answers = outer;
    }
  }

  private builds(term: Application, assumed?: Assumption): boolean {
    if (term.symbol === 'exp') {
      return this.derives(baseOf(term), assumed) && exponentsOf(term).every((exponent) => this.canRaiseTo(exponent, assumed));
    }
    if (!isConstructor(term)) return false;
    for (const arg of term.args) if (!this.derives(arg, assumed)) return false;
    return true;
  }

  private raises(target: Term, assumed?: Assumption): boolean {
    return this.opaque.some((start) => {
      if (start.symbol !== 'exp' || !haveSameBase(start, target)) return false;
      // Deriving an exponent must not lead back to the target.
      const missing = missingExponents(target, start);
      if (this.raising.includes(target)) return false;
      this.raising.push(target);
      const possible = missing.every((exponent) => this.canRaiseTo(exponent, assumed));
      this.raising.pop();
      return possible;
    });
  }

  private learn(message: Term): void {
    if (isTuple(message)) {
      for (const part of isLarge(message) ? distinctFields(message) : message.args) this.learn(part);
      return;
    }
    if (this.known.has(message)) return;
    this.known.add(message);
    this.learnt++;
    if (message.kind === 'variable') this.unconstrained.push(message);
    if (message.kind !== 'application') return;
    if (message.symbol === 'xor') this.sums = [...this.sums, message];
    else this.opaque.push(message);
    if (isCiphertext(message)) this.locked.push(message);
  }

  private saturate(): void {
    let before: number;
    do {
      before = this.learnt;
      this.reduceSums();
      this.openCiphertexts();
      this.takeRoots();
    } while (this.learnt !== before);
    this.opaque = this.opaque.filter((term) => !this.builds(term));
  }

  private openCiphertexts(): void {
    const candidates = this.locked;
    this.locked = [];
    for (const ciphertext of candidates) {
      if (this.derives(decryptionKey(ciphertext))) this.learn(plaintext(ciphertext));
      else this.locked.push(ciphertext);
    }
  }

  private takeRoots(): void {
    for (const term of this.opaque) {
      if (term.symbol === 'exp' && exponentsOf(term).every((exponent) => this.canRaiseTo(inverse(exponent)))) this.learn(baseOf(term));
    }
  }

  private reduceSums(): void {
    if (this.sums.length === 0) return;
    const previous = this.sums;
    const rows = basisOf(previous.map((row) => this.withoutDerivable(row)));
    this.sums = rows.filter((row) => hasSymbol(row, 'xor'));
    for (const row of rows) if (!hasSymbol(row, 'xor')) this.learn(row);
    // A better basis can make a sum derivable that lies inside a summand.
    if (rows.length !== previous.length || rows.some((row, index) => row !== previous[index])) this.learnt++;
  }
}
