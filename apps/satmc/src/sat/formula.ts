// A formula in conjunctive normal form. As in DIMACS, variables count from 1, and a negative number is a negation.
import type { Model } from './solver';

export const TRUE = 1;
export const FALSE = -1;

const PAIRWISE_LIMIT = 4;

export const holdsIn = (model: Model, literal: number): boolean => (model[Math.abs(literal)] ?? false) === literal > 0;

export class Formula {
  variables = 1;
  clauses = 1;
  private buffer = Int32Array.of(TRUE, 0);
  private size = 2;

  /** The literals of all clauses, with a zero after each clause. */
  get literals(): Int32Array {
    return this.buffer.subarray(0, this.size);
  }

  newVariable(): number {
    return ++this.variables;
  }

  add(clause: readonly number[]): void {
    if (clause.includes(TRUE)) return;
    if (this.size + clause.length + 2 > this.buffer.length) {
      const larger = new Int32Array(2 * (this.size + clause.length + 2));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    const start = this.size;
    for (const literal of clause) if (literal !== FALSE) this.buffer[this.size++] = literal;
    if (this.size === start) this.buffer[this.size++] = FALSE;
    this.buffer[this.size++] = 0;
    this.clauses++;
  }

  /** A literal that implies each of the given ones. */
  implyingAll(literals: readonly number[]): number {
    if (literals.includes(FALSE)) return FALSE;
    const open = literals.filter((literal) => literal !== TRUE);
    if (open.length <= 1) return open[0] ?? TRUE;
    const all = this.newVariable();
    for (const literal of open) this.add([-all, literal]);
    return all;
  }

  /** A literal that implies one of the given ones at least. */
  implyingSome(literals: readonly number[]): number {
    if (literals.includes(TRUE)) return TRUE;
    const open = literals.filter((literal) => literal !== FALSE);
    if (open.length <= 1) return open[0] ?? FALSE;
    const some = this.newVariable();
    this.add([-some, ...open]);
    return some;
  }

  /** A literal that each of the given ones implies. */
  impliedByEach(literals: readonly number[]): number {
    return -this.implyingAll(literals.map((literal) => -literal));
  }

  /** Beyond a few literals, a chain of counters keeps the number of clauses linear. */
  atMostOne(literals: readonly number[]): void {
    const open = literals.filter((literal) => literal !== FALSE);
    let earlier: number[] = [];
    for (const literal of open) {
      if (earlier.length === PAIRWISE_LIMIT) earlier = [this.impliedByEach(earlier)];
      for (const other of earlier) this.add([-other, -literal]);
      earlier.push(literal);
    }
  }

  isSatisfiedBy(model: Model): boolean {
    let satisfied = false;
    for (const literal of this.literals) {
      if (literal === 0 && !satisfied) return false;
      satisfied = literal !== 0 && (satisfied || holdsIn(model, literal));
    }
    return true;
  }

  /** The assumption is the last clause. */
  toDimacs(assumption: number): string {
    const clauses = this.literals.join(' ').replaceAll(' 0 ', ' 0\n');
    return `p cnf ${this.variables} ${this.clauses + 1}\n${clauses}\n${assumption} 0\n`;
  }
}
