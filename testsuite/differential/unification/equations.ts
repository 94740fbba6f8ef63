// Random equations with nested xor, exp and inv, each with a solution that is planted.
import { inverse, MESSAGE, power, type Substitution, sum, type Term, variable, type Variable, variablesOf } from '@avispa/terms';
import { TEXT } from '../generator/vocabulary';
import { GroundTerms, pair } from '../nested/ground-terms';
import { OpenTerms } from '../nested/open-terms';
import { Random } from '../random';

export interface PlantedEquation {
  readonly left: Term;
  readonly right: Term;
  /** Ground, well typed, and only for the variables of the two sides. */
  readonly solution: Substitution;
}

function plantedValues(random: Random): Substitution {
  const ground = new GroundTerms(random, 0.6);
  const values = new Map<Variable, Term>();
  for (const name of ['X', 'Y', 'Z'].slice(0, random.pick([1, 2, 2, 2, 3]))) {
    const [earlier] = values.values();
    if (random.chance(0.2)) values.set(variable(name, TEXT), ground.atom());
    else values.set(variable(name, MESSAGE), earlier && random.chance(0.15) ? earlier : ground.term(random.pick([1, 1, 2])));
  }
  return values;
}

function sidesOf(terms: OpenTerms, random: Random, maxDepth: number): [Term, Term] {
  const depth = (): number => 1 + random.below(maxDepth);
  const left = random.chance(0.65) ? terms.grown(depth()) : terms.disguised(new GroundTerms(random, 0.6).term(2), depth());
  const value = terms.valueOf(left);
  const other = terms.grown(depth() - 1);
  const right = random.weighted<() => Term>([
    [3, () => value],
    [4, () => terms.disguised(value, depth())],
    [3, () => sum([other, terms.valueOf(other), value])],
    [1, () => power(value, [other, inverse(terms.valueOf(other))])],
  ])();
  return [left, right];
}

export function plantEquation(seed: number, maxDepth = 3): PlantedEquation {
  const random = new Random(seed, 'equation');
  for (;;) {
    const values = plantedValues(random);
    const terms = new OpenTerms(random, values);
    let [left, right] = sidesOf(terms, random, maxDepth);
    if (random.chance(0.2)) {
      const [nextLeft, nextRight] = sidesOf(terms, random, 1);
      [left, right] = [pair(left, nextLeft), pair(right, nextRight)];
    }
    const used = variablesOf([left, right]);
    if (left !== right) return { left, right, solution: new Map([...values].filter(([one]) => used.has(one))) };
  }
}
