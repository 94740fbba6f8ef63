// The places in the intruder's knowledge that a term could be taken from once variables are instantiated,
// each with what he needs to get there. They lie below pairs, plaintexts, summands and bases. The list is right for the
// variant in which the terms of `unstable` keep their heads; in any other, the knowledge is written differently.
import { type Application, baseOf, hasOnSpine, hasSymbol, Heads, isFreeIn, isStable, summandsOf, type Term } from '@avispa/terms';
import { derive, type Need } from './demand';
import type { Knowledge } from './knowledge';
import { decryptionKey, isCiphertext, plaintext } from './operators';
import { Plausibility } from './plausibility';

export interface Source {
  readonly term: Term;
  readonly needs: readonly Need[];
}

/** A place that is listed once the term that guards it becomes plausible. */
interface Guarded {
  readonly guard: Term;
  readonly open: () => void;
}

export class Sources {
  readonly terms: Source[] = [];
  readonly powers: Source[] = [];
  readonly sums: Source[] = [];
  /** Sources that can take any value, because they hold a variable that nobody has constrained. */
  readonly wildcards: Source[] = [];
  /** The sums, powers and inverses within reach below whose head a law may fire. */
  readonly unstable: Term[] = [];
  /** The plaintexts and the parts of pairs, as they are written. */
  readonly places: Source[] = [];
  readonly plausibility: Plausibility;
  private guarded: Guarded[] = [];
  private readonly summands = new Set<Term>();
  private readonly bases = new Set<Term>();

  constructor(private readonly knowledge: Knowledge) {
    this.plausibility = new Plausibility(knowledge);
    for (const term of [...knowledge.unconstrained, ...knowledge.opaque]) this.list(term, []);
    for (const row of knowledge.sums) this.listSum(row, []);
    for (const ciphertext of knowledge.locked) this.guardPlaintext(ciphertext, []);
    while (this.openPlausible());
  }

  private openPlausible(): boolean {
    const waiting = this.guarded;
    const ready = waiting.filter(({ guard }) => this.plausibility.allows(guard));
    this.guarded = waiting.filter((place) => !ready.includes(place));
    for (const place of ready) place.open();
    return ready.length > 0;
  }

  /** Nothing is listed inside a derivable term, such as a variable that the intruder chose: he had its parts before. */
  private expose(term: Term, needs: readonly Need[]): void {
    if (this.knowledge.derives(term)) return;
    if (hasSymbol(term, 'xor')) {
      const rest = this.knowledge.withoutDerivable(term);
      return hasSymbol(rest, 'xor') ? this.listSum(rest, needs) : this.expose(rest, needs);
    }
    if (!hasSymbol(term, 'pair')) this.list(term, needs);
    this.exposeParts(term, needs);
  }

  private exposePlace(term: Term, needs: readonly Need[]): void {
    this.places.push({ term, needs });
    this.expose(term, needs);
  }

  private exposeParts(term: Term, needs: readonly Need[]): void {
    if (term.kind !== 'application') return;
    if (term.symbol === 'pair') for (const part of term.args) this.exposePlace(part, needs);
    else if (isCiphertext(term)) this.guardPlaintext(term, needs);
  }

  private guardPlaintext(ciphertext: Application, needs: readonly Need[]): void {
    const key = decryptionKey(ciphertext);
    if (this.knowledge.derives(plaintext(ciphertext))) return;
    this.guarded.push({ guard: key, open: () => this.exposePlace(plaintext(ciphertext), [...needs, derive(key)]) });
  }

  private list(term: Term, needs: readonly Need[]): void {
    this.noteAlgebra(term, needs);
    this.plausibility.addTerm(term);
    if (hasSymbol(term, 'exp')) this.guardBase(baseOf(term));
    (hasSymbol(term, 'exp') ? this.powers : this.terms).push({ term, needs });
  }

  /** The root of a base that he chose is one that he had, or the base of an earlier power; so any power may give this one. */
  private guardBase(base: Term): void {
    if (this.bases.has(base)) return;
    this.bases.add(base);
    this.guarded.push({ guard: base, open: () => this.expose(base, [{ way: 'uncovering', term: base }]) });
  }

  private listSum(row: Term, needs: readonly Need[]): void {
    this.noteAlgebra(row, needs);
    this.sums.push({ term: row, needs });
    this.plausibility.addSum(row);
    for (const summand of summandsOf(row)) {
      if (this.summands.has(summand)) continue;
      this.summands.add(summand);
      this.guarded.push({ guard: summand, open: () => this.exposeSummand(summand) });
    }
  }

  /** The summand itself is reached by the rule for sums; a power is listed for what it can be raised to. */
  private exposeSummand(summand: Term): void {
    const needs: Need[] = [{ way: 'uncovering', term: summand }];
    this.plausibility.addSummand(summand);
    if (hasSymbol(summand, 'exp')) return this.list(summand, needs);
    if (hasSymbol(summand, 'inv')) this.noteAlgebra(summand, needs);
    this.exposeParts(summand, needs);
  }

  private noteAlgebra(term: Term, needs: readonly Need[]): void {
    if (term.ground) return;
    if (!isStable(term, new Heads(this.knowledge.theory))) this.unstable.push(term);
    const { theory, known, unconstrained } = this.knowledge;
    if (!hasOnSpine(term, (variable) => isFreeIn(theory, variable) && (!known.has(variable) || unconstrained.includes(variable)))) return;
    this.wildcards.push({ term, needs });
    this.plausibility.allowAnything();
  }
}

const cache = new WeakMap<Knowledge, Sources>();

export function sourcesOf(knowledge: Knowledge): Sources {
  let sources = cache.get(knowledge);
  if (!sources) cache.set(knowledge, (sources = new Sources(knowledge)));
  return sources;
}
