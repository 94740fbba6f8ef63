// The places in the intruder's knowledge that a term could be taken from once variables are instantiated,
// each with what he needs to get there.
import { type Application, baseOf, hasOnSpine, hasSymbol, isAlgebraic, isFlexibleIn, isFreeIn, spineOf, summandsOf, type Term } from '@avispa/terms';
import { derive, type Need } from './demand';
import type { Knowledge } from './knowledge';
import { decryptionKey, hidesMore, isCiphertext, openableCore, plaintext } from './operators';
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
  /** Sums that are the base of a known power, or whose inverse is known. */
  readonly hiddenSums: Term[] = [];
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
    if (this.hiddenSums.length > 0 && this.sums.some(({ term }) => this.isFlexible(term))) this.plausibility.allowAnything();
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

  private exposeParts(term: Term, needs: readonly Need[]): void {
    if (term.kind !== 'application') return;
    if (term.symbol === 'pair') for (const part of term.args) this.expose(part, needs);
    else if (isCiphertext(term)) this.guardPlaintext(term, needs);
  }

  private guardPlaintext(ciphertext: Application, needs: readonly Need[]): void {
    const key = decryptionKey(ciphertext);
    if (this.knowledge.derives(plaintext(ciphertext))) return;
    this.guarded.push({ guard: key, open: () => this.expose(plaintext(ciphertext), [...needs, derive(key)]) });
  }

  private list(term: Term, needs: readonly Need[]): void {
    this.noteWildcard(term, needs);
    this.plausibility.addTerm(term);
    this.hiddenSums.push(...spineOf(term).filter((part) => hasSymbol(part, 'xor')));
    const core = isAlgebraic(term) ? openableCore(term) : undefined;
    if (hasSymbol(term, 'exp')) this.guardBase(baseOf(term));
    if (core) this.guardBase(core);
    if (hasSymbol(term, 'inv')) this.guardPower(term.args[0]);
    (hasSymbol(term, 'exp') ? this.powers : this.terms).push({ term, needs });
  }

  /** A role may undo the inverse of a power, which can then be raised further. */
  private guardPower(inner: Term): void {
    if (!hasSymbol(inner, 'exp') || this.bases.has(inner)) return;
    this.bases.add(inner);
    this.guarded.push({ guard: inner, open: () => this.expose(inner, [derive(inner)]) });
  }

  private guardBase(base: Term): void {
    if (this.bases.has(base)) return;
    this.bases.add(base);
    this.guarded.push({ guard: base, open: () => this.expose(base, [{ way: 'fromPowers', term: base }]) });
  }

  private listSum(row: Term, needs: readonly Need[]): void {
    this.noteWildcard(row, needs);
    this.sums.push({ term: row, needs });
    this.plausibility.addSum(row);
    for (const summand of summandsOf(row)) {
      if (this.summands.has(summand)) continue;
      this.summands.add(summand);
      this.guarded.push({ guard: summand, open: () => this.exposeSummand(summand) });
    }
  }

  /** The summand itself is reached by the rule for sums; a power or an inverse is listed for what it can become. */
  private exposeSummand(summand: Term): void {
    const needs: Need[] = [{ way: 'fromSums', term: summand }];
    this.plausibility.addSummand(summand);
    if (hasSymbol(summand, 'exp') || (hasSymbol(summand, 'inv') && (this.isFlexible(summand) || hidesMore(summand)))) this.list(summand, needs);
    else this.exposeParts(summand, needs);
  }

  private isFlexible(term: Term): boolean {
    return isFlexibleIn(this.knowledge.theory, term);
  }

  private noteWildcard(term: Term, needs: readonly Need[]): void {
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
