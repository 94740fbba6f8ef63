// Terms over values that the intruder chooses, made so that a law fires when he chooses the planted ones.
//
// `grown` works outwards from a variable. It looks at the value that the term has so far, and mostly adds what cancels
// some of it. `disguised` works inwards from the value that is wanted, and applies the laws from right to left.
import {
  baseOf, compose, exponentsOf, hasSymbol, inverse, power, substitute, type Substitution, sum, summandsOf, type Term, type Variable,
} from '@avispa/terms';
import { GENERATOR } from '../generator/vocabulary';
import type { Random } from '../random';
import { encrypt, GroundTerms, hash, inFixedOrder, keyedHash, pair, SEAL } from './ground-terms';

type Option = readonly [weight: number, make: () => Term];

const isAlgebraic = (term: Term): boolean => hasSymbol(term, 'xor') || hasSymbol(term, 'exp') || hasSymbol(term, 'inv');

/** The most operators among xor, exp and inv that stand above one variable. */
export function nestingOf(term: Term): number {
  if (term.ground || term.kind === 'variable') return 0;
  return Number(isAlgebraic(term)) + Math.max(...term.args.map(nestingOf));
}

export class OpenTerms {
  private readonly variables: readonly Variable[];
  private readonly ground: GroundTerms;
  private turn = 0;

  constructor(private readonly random: Random, private readonly planted: Substitution) {
    this.variables = random.shuffled(planted.keys());
    this.ground = new GroundTerms(random, 0.3);
  }

  valueOf(term: Term): Term {
    return substitute(term, this.planted);
  }

  /** A term with about `depth` algebraic operators above a variable. */
  grown(depth: number): Term {
    let term = this.leaf();
    for (let level = 1; level <= depth; level++) {
      term = this.withOperator(term, level - 1);
      if (level < depth && this.random.chance(0.08)) term = this.underFreeOperator(term);
    }
    return term;
  }

  /** A term that has the value `wanted`, with at most about `depth` algebraic operators above a variable. */
  disguised(wanted: Term, depth: number): Term {
    const holder = this.variables.find((variable) => this.planted.get(variable) === wanted);
    if (holder && (depth === 0 || this.random.chance(0.7))) return holder;
    if (depth === 0) return wanted;
    const relative = this.variables.find((variable) => baseOf(this.valueOf(variable)) === baseOf(wanted));
    const core = (): Term => (this.random.chance(0.3) ? this.disguised(wanted, depth - 1) : wanted);
    return this.choose([
      [3, () => sum([core(), ...this.twins(depth - 1)])],
      [3, () => this.withCancellingExponents(core(), depth - 1)],
      [depth > 1 ? 3 : 0, () => inverse(this.disguised(inverse(wanted), depth - 1))],
      [depth > 1 ? 2 : 0, () => this.underRemovedExponent(wanted, depth - 1)],
      [depth > 1 ? 2 : 0, () => this.underRemovedMask(wanted, depth - 1)],
      [relative ? 8 : 0, () => power(relative!, [...exponentsOf(wanted), ...exponentsOf(this.valueOf(relative!)).map(inverse)])],
      [wanted.kind === 'application' && wanted.args.length > 0 ? 6 : 0, () => this.withDisguisedArgument(wanted, depth)],
    ]);
  }

  private choose(options: readonly Option[]): Term {
    return this.random.weighted(options)();
  }

  /** The variables take turns, so that two of them meet in one term. */
  private leaf(): Term {
    const variable = this.variables[this.turn++ % this.variables.length];
    return this.random.chance(0.15) ? this.underFreeOperator(variable) : variable;
  }

  private underFreeOperator(term: Term): Term {
    return this.choose([
      [5, () => keyedHash(term)],
      [1, () => hash(term)],
      [1, () => encrypt(SEAL, term)],
      [2, () => pair(term, this.ground.atom())],
    ]);
  }

  private withOperator(term: Term, depth: number): Term {
    const { random, ground } = this;
    const value = this.valueOf(term);
    const [summands, exponents] = [inFixedOrder(summandsOf(value)), inFixedOrder(exponentsOf(value))];
    const other = (): Term => this.grown(random.below(depth + 1));
    // A sum in a sum, or a power as a base, would only be flattened.
    const [adds, raises] = [hasSymbol(term, 'xor') ? 0 : 1, hasSymbol(term, 'exp') ? 0.2 : 1];
    const hasTwo = this.variables.length > 1;
    return this.choose([
      [adds * 2, () => sum([term, ground.term(1)])],
      [adds * (hasTwo ? 10 : 3), () => sum([term, other()])],
      [adds * (summands.length > 1 ? 5 : 0), () => sum([term, random.pick(summands)])],
      [adds * 3, () => sum([term, value, ground.term(2)])],
      [raises * 10, () => power(term, [ground.exponent()])],
      [raises * 2, () => power(term, [other()])],
      [raises * 4, () => power(term, [keyedHash(other())])],
      [raises * (exponents.length > 0 ? 3 : 0), () => power(term, [inverse(random.pick(exponents))])],
      [raises * (exponents.length > 0 ? 2 : 0), () => power(term, [inverse(random.pick(exponents)), ground.exponent()])],
      [2, () => power(random.chance(0.6) ? GENERATOR : ground.term(1), [term])],
      [1.5, () => power(ground.term(2), [term, inverse(value)])],
      [hasSymbol(term, 'inv') ? 0 : hasSymbol(value, 'inv') ? 10 : 5, () => inverse(term)],
    ]);
  }

  /** Two terms that differ, and have the same value. */
  private twins(depth: number): [Term, Term] {
    const open = this.grown(this.random.below(depth + 1));
    const value = this.valueOf(open);
    const other = this.variables.find((variable) => variable !== open && this.planted.get(variable) === value);
    const twins: [Term, Term] = [open, other ?? value];
    return this.random.chance(0.4) ? [keyedHash(twins[0]), keyedHash(twins[1])] : twins;
  }

  private withCancellingExponents(base: Term, depth: number): Term {
    const [one, other] = this.random.shuffled(this.twins(depth));
    return power(base, [one, inverse(other)]);
  }

  private underRemovedExponent(wanted: Term, depth: number): Term {
    const exponent = this.ground.exponent();
    return power(this.disguised(power(wanted, [inverse(exponent)]), depth), [exponent]);
  }

  private underRemovedMask(wanted: Term, depth: number): Term {
    const mask = this.ground.term(1);
    return sum([this.disguised(sum([wanted, mask]), depth), mask]);
  }

  private withDisguisedArgument(wanted: Term, depth: number): Term {
    if (wanted.kind !== 'application') return wanted;
    const args = hasSymbol(wanted, 'apply') ? wanted.args.slice(1) : inFixedOrder(wanted.args);
    const chosen = this.random.pick(args);
    const disguise = this.disguised(chosen, depth - Number(isAlgebraic(wanted)));
    return compose(wanted.symbol, wanted.args.with(wanted.args.indexOf(chosen), disguise));
  }
}
