// The ground terms that planted attacks are made of.
import { application, constant, type Constant, hasSymbol, inverse, power, sum, type Term, ZERO } from '@avispa/terms';
import { GENERATOR, HASH, NAT, PUBLIC_KEY, SYMMETRIC_KEY, TEXT } from '../generator/vocabulary';
import { termText } from '../if-text';
import type { Random } from '../random';

const texts = (...names: string[]): Constant[] => names.map((name) => constant(name, TEXT));

export const SECRET = constant('s', TEXT);
/** Never given to the intruder, so a term sealed with it can only be replayed. */
export const SEAL = constant('k', SYMMETRIC_KEY);
export const PUBLIC_TEXTS = texts('c', 'd', 'e');
export const PRIVATE_TEXTS = texts('m', 'n', 'p', 'q');
export const PUBLIC_ATOMS: readonly Term[] = [GENERATOR, HASH, ...PUBLIC_TEXTS];
/** Atoms of a type that has no other member, so that a variable of the type has few values. */
const LONE_ATOMS = [constant('pk', PUBLIC_KEY), constant('r', NAT)];

export const pair = (left: Term, right: Term): Term => application('pair', [left, right]);
export const hash = (message: Term): Term => application('apply', [HASH, message]);
export const keyedHash = (message: Term): Term => hash(pair(SEAL, message));
export const encrypt = (key: Term, message: Term): Term => application('scrypt', [key, message]);
export const encryptFor = (key: Term, message: Term): Term => application('crypt', [key, message]);

/** Normal forms sort by when the process first met a term. A choice among arguments must not depend on that. */
export function inFixedOrder(terms: Iterable<Term>): Term[] {
  const named = [...terms].map((term) => ({ term, text: termText(term) }));
  return named.sort((one, other) => Number(one.text > other.text) - Number(one.text < other.text)).map(({ term }) => term);
}

/** Whether the intruder can put the term together from the public atoms alone. */
export function isPublic(term: Term): boolean {
  if (term.kind !== 'application') return PUBLIC_ATOMS.includes(term);
  return !hasSymbol(term, 'inv') && term.args.every(isPublic);
}

/** Draws ground terms, in which each atom is public with the probability `openness`. */
export class GroundTerms {
  constructor(private readonly random: Random, private readonly openness: number) {}

  atom(): Constant {
    return this.random.pick(this.random.chance(this.openness) ? PUBLIC_TEXTS : PRIVATE_TEXTS);
  }

  /** What a variable of an atomic type can hold. */
  typedAtom(): Constant {
    return this.random.chance(0.25) ? this.random.pick(LONE_ATOMS) : this.atom();
  }

  exponent(depth = 1): Term {
    const exponent = this.random.chance(0.85) ? this.atom() : this.term(depth);
    return this.random.chance(0.15) ? inverse(exponent) : exponent;
  }

  /** A power of the generator with several exponents. */
  share(): Term {
    return power(GENERATOR, Array.from({ length: this.random.pick([2, 2, 3]) }, () => this.atom()));
  }

  term(depth: number): Term {
    if (depth === 0) return this.atom();
    const part = (): Term => this.term(this.random.below(depth));
    const base = (): Term => (this.random.chance(0.65) ? GENERATOR : part());
    return this.random.weighted<() => Term>([
      [10, () => this.atom()],
      [20, () => power(base(), [this.exponent(depth - 1)])],
      [14, () => power(base(), [this.exponent(depth - 1), this.exponent(0)])],
      [2, () => power(base(), [this.exponent(0), this.exponent(0), this.exponent(0)])],
      [14, () => sum([part(), part()])],
      [3, () => sum([part(), part(), part()])],
      [12, () => inverse(part())],
      [6, () => pair(part(), part())],
      [3, () => hash(part())],
      [4, () => GENERATOR],
      [1, () => ZERO],
    ])();
  }
}
