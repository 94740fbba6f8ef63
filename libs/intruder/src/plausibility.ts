// A quick over-approximation of derivability under some instantiation. It unifies each part on its own and takes
// every variable as derivable, so "implausible" is certain and spares the solver most of its dead ends.
// It takes the known terms to keep their heads, so it counts only once the solver has committed itself to that.
import {
  type Application, baseOf, exponentsOf, hasSymbol, Heads, inverse, isFlexibleIn, isStable, mayUnify, summandsOf, type Term, unify,
} from '@avispa/terms';
import type { Knowledge } from './knowledge';
import { isConstructor, missingExponents } from './operators';

export class Plausibility {
  private readonly terms: Term[] = [];
  private readonly rows: Term[] = [];
  /** Summands of the rows, each mapped to a representative of those that it may become equal to. */
  private readonly classes = new Map<Term, Term>();
  private readonly obtainable = new Set<Term>();
  private readonly answers = new Map<Term, boolean>();
  private anything = false;
  private readonly uncommitted: Heads;

  constructor(private readonly knowledge: Knowledge) {
    this.uncommitted = new Heads(knowledge.theory);
  }

  addTerm(term: Term): void {
    this.terms.push(term);
    this.forgetRefusals();
  }

  addSum(row: Term): void {
    this.rows.push(row);
    for (const summand of summandsOf(row)) this.classify(summand, this.classes);
    this.forgetRefusals();
  }

  /** Notes that a summand of a row is plausible itself. */
  addSummand(summand: Term): void {
    this.obtainable.add(summand);
    this.forgetRefusals();
  }

  allowAnything(): void {
    this.anything = true;
  }

  allows(term: Term): boolean {
    if (this.anything || term.kind === 'variable') return true;
    let answer = this.answers.get(term);
    if (answer === undefined) {
      // An exponent may lead back to the term; the optimistic answer keeps everything cached meanwhile on the safe side.
      this.answers.set(term, true);
      answer = this.knowledge.derives(term) || !isStable(term, this.uncommitted) || this.allowsWithoutSums(term) || this.allowsBySums(term);
      this.answers.set(term, answer);
    }
    return answer;
  }

  allowsRaising(target: Term, start: Term): boolean {
    if (this.anything || this.isFlexible(baseOf(target)) || this.uncommitted.mayCollapse(baseOf(target))) return true;
    if (this.isFlexible(baseOf(start))) return baseOf(start).kind !== 'variable' || this.allowsSomePowerLike(target);
    return this.unifiable(baseOf(target), baseOf(start)) && this.allowsExponents(missingExponents(target, start));
  }

  /** A role that raises the intruder's value only helps if he has the right base, or a power of it, to give. */
  private allowsSomePowerLike(target: Term): boolean {
    const base = baseOf(target);
    const isPowerOfBase = (source: Term): boolean => hasSymbol(source, 'exp') && !(baseOf(source).kind === 'variable' && this.isFlexible(source)) && this.unifiable(baseOf(source), base);
    return this.terms.some(isPowerOfBase) || (base !== target && this.allows(base));
  }

  private forgetRefusals(): void {
    if (this.answers.size > 0) this.answers.clear();
  }

  private isFlexible(term: Term): boolean {
    return isFlexibleIn(this.knowledge.theory, term);
  }

  private unifiable(left: Term, right: Term): boolean {
    const { theory } = this.knowledge;
    return left === right || (mayUnify(left, right, theory) && unify([[left, right]], theory).length > 0);
  }

  private allowsWithoutSums(term: Term): boolean {
    if (term.kind === 'application' && this.allowsBuilding(term)) return true;
    const mayBe = (source: Term): boolean => !hasSymbol(term, 'xor') && this.unifiable(term, source);
    return this.terms.some((source) => (hasSymbol(source, 'exp') ? this.allowsRaising(term, source) : mayBe(source)));
  }

  private allowsBuilding(term: Application): boolean {
    if (isConstructor(term)) return term.args.every((arg) => this.allows(arg));
    if (this.isFlexible(term)) return true;
    return term.symbol === 'exp' && this.allows(baseOf(term)) && this.allowsExponents(exponentsOf(term));
  }

  private allowsExponents(exponents: readonly Term[]): boolean {
    return exponents.every(
      (exponent) =>
        this.allows(exponent) ||
        (this.knowledge.theory.roots && this.allows(inverse(exponent))) ||
        exponents.some((other) => this.unifiable(exponent, inverse(other))),
    );
  }

  private classify(summand: Term, classes: Map<Term, Term>): void {
    if (classes.has(summand)) return;
    const merged = new Set([...classes].filter(([other]) => this.unifiable(summand, other)).map(([, representative]) => representative));
    for (const [other, representative] of classes) if (merged.has(representative)) classes.set(other, summand);
    classes.set(summand, summand);
  }

  /** Gaussian elimination in which summands that may become equal are one coordinate, and plausible ones vanish. */
  private allowsBySums(term: Term): boolean {
    const isSum = hasSymbol(term, 'xor');
    if (!isSum && !this.rows.some((row) => summandsOf(row).some((summand) => mayUnify(term, summand, this.knowledge.theory)))) return false;
    if (this.isFlexible(term)) return true;
    const classes = new Map(this.classes);
    for (const summand of summandsOf(term)) this.classify(summand, classes);
    const vanishing = [...this.obtainable, ...(isSum ? term.args.filter((summand) => this.allows(summand)) : [])];
    const coordinates = [...new Set(classes.values())];
    const bit = (summand: Term): bigint => 1n << BigInt(coordinates.indexOf(classes.get(summand) as Term));
    const vectorOf = (row: Term): bigint => summandsOf(row).reduce((vector, summand) => vector ^ bit(summand), 0n);
    return isInSpan(vectorOf(term), [...vanishing.map(bit), ...this.rows.map(vectorOf)]);
  }
}

function isInSpan(target: bigint, vectors: readonly bigint[]): boolean {
  const basis: bigint[] = [];
  const reduce = (vector: bigint): bigint => basis.reduce((rest, row) => ((rest ^ row) < rest ? rest ^ row : rest), vector);
  for (const vector of vectors) basis.push(reduce(vector));
  return reduce(target) === 0n;
}
