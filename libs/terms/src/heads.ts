// The head that a term has once its variables have values and it is in normal form. A search that splits a term
// into its variants commits itself to a head in each case. A commitment is about the term's value, not about how it
// is written, so it stays true under every substitution that leads on to the solution in mind.
import { isAlgebraic, spineOf } from './isolate';
import { isFreeIn, mayUnify } from './may-unify';
import { exponentsOf, inverse } from './normal-form';
import { substitute, type Substitution } from './substitution';
import { type Application, hasSymbol, type Term, type Variable } from './term';
import type { Theory } from './theory';

/** A set of the four kinds of head, as bits. The zero is a sum. */
export type HeadSet = number;

/** An atom, or an operator without laws. */
export const PLAIN: HeadSet = 1;
export const SUM: HeadSet = 2;
export const POWER: HeadSet = 4;
export const INVERSE: HeadSet = 8;
const ANY_HEAD: HeadSet = PLAIN | SUM | POWER | INVERSE;

export const allBut = (heads: HeadSet): HeadSet => ANY_HEAD & ~heads;

export function writtenHead(term: Term): HeadSet {
  if (term.kind !== 'application') return PLAIN;
  if (term.symbol === 'xor') return SUM;
  if (term.symbol === 'exp') return POWER;
  return term.symbol === 'inv' ? INVERSE : PLAIN;
}

/** The term's value has one of these heads. */
export type Commitment = readonly [Term, HeadSet];

export class Heads {
  /** `decisions` counts the cases that were taken on the way here, also those that commit to nothing. */
  constructor(
    readonly theory: Theory,
    private readonly committed: ReadonlyMap<Term, HeadSet> = new Map(),
    readonly decisions = 0,
  ) {}

  /** Includes every head that an instance which keeps the commitments can have. */
  of(term: Term): HeadSet {
    const possible = this.byForm(term);
    return this.committed.size === 0 ? possible : possible & (this.committed.get(term) ?? ANY_HEAD);
  }

  may(term: Term, heads: HeadSet): boolean {
    return (this.of(term) & heads) !== 0;
  }

  /** Whether a law may take its head from the term. */
  mayCollapse(term: Term): boolean {
    return isAlgebraic(term) && this.may(term, allBut(writtenHead(term)));
  }

  /** The variables by whose choice the term can take any value. */
  absorbersOf(term: Term): Variable[] {
    const own = writtenHead(term);
    return spineOf(term)
      .filter((part) => !part.ground && this.may(part, own))
      .flatMap((part) => (part.kind === 'variable' ? [part] : this.absorbersOf(part)));
  }

  isCommitted(term: Term): boolean {
    return this.committed.has(term);
  }

  released(): Heads {
    return new Heads(this.theory, new Map(), this.decisions + 1);
  }

  /** Nothing if the commitments cannot be kept. */
  committing(commitments: readonly Commitment[]): Heads | undefined {
    return this.from([...this.committed, ...commitments], this.decisions + 1);
  }

  /** Nothing if the instance breaks a commitment. */
  substitute(substitution: Substitution): Heads | undefined {
    if (this.committed.size === 0) return this;
    return this.from([...this.committed].map(([term, heads]) => [substitute(term, substitution), heads]), this.decisions);
  }

  private from(commitments: readonly Commitment[], decisions: number): Heads | undefined {
    const committed = new Map<Term, HeadSet>();
    const note = (term: Term, heads: HeadSet): void => void committed.set(term, heads & (committed.get(term) ?? ANY_HEAD));
    for (const [term, heads] of commitments) {
      note(term, heads);
      if (!hasSymbol(term, 'inv')) continue;
      if (heads === INVERSE) note(term.args[0], allBut(INVERSE));
      if ((heads & INVERSE) === 0) note(term.args[0], INVERSE);
    }
    const result = new Heads(this.theory, committed, decisions);
    return [...committed.keys()].every((term) => result.of(term) !== 0) ? result : undefined;
  }

  private byForm(term: Term): HeadSet {
    if (term.kind === 'variable') return isFreeIn(this.theory, term) ? ANY_HEAD : PLAIN;
    const own = writtenHead(term);
    if (term.ground || own === PLAIN) return own;
    const { args } = term as Application;
    if (own === INVERSE) {
      const inner = this.of(args[0]);
      return ((inner & INVERSE) === 0 ? 0 : allBut(INVERSE)) | (inner === INVERSE ? 0 : INVERSE);
    }
    if (own === POWER) {
      const base = this.of(args[0]);
      if ((base & POWER) !== 0) return ANY_HEAD;
      const exponents = exponentsOf(term);
      return exponents.length % 2 === 0 && this.withoutPartner(exponents, inverse).length === 0 ? POWER | base : POWER;
    }
    if (args.some((summand) => this.may(summand, SUM))) return ANY_HEAD;
    const staying = args.length % 2 === 1 ? this.withoutPartner(args, (summand) => summand) : args;
    if (staying.length > 1) return SUM;
    return (staying.length === 1 ? staying : args).reduce((heads, summand) => heads | this.of(summand), SUM);
  }

  /** Those of the parts that no other one can cancel. */
  private withoutPartner(parts: readonly Term[], opposite: (part: Term) => Term): readonly Term[] {
    return parts.filter((part, index) => !parts.some((other, place) => place !== index && mayUnify(part, opposite(other), this.theory)));
  }
}
