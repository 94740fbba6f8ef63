// Whether some values of the variables make two terms equal, which negative conditions must rule out.
// The only search is for the places at which a sequence is divided; where no step applies, the answer is `undecided`.
import {
  baseOf, cancelExponents, exponentsOf, fieldsOf, hasSymbol, hasType, inverse, power, sequence, SEQUENCE, substitute, sum,
  type Application, type Term, type Theory, type Variable,
} from '@avispa/terms';
import { withPairs } from './instances';
import { matchUnder } from './user/user-matching';

export type Match = 'possible' | 'impossible' | 'undecided';

type Equation = readonly [Term, Term];

/** The equations that together say the same as one equation. */
type Simplified = readonly Equation[] | 'impossible' | 'undecided';

/** Whether its head stays what it is, whatever its variables become. */
export const hasFreeHead = (term: Term): boolean =>
  term.kind === 'application' && !['xor', 'exp', 'inv', SEQUENCE].includes(term.symbol);

const groundOnes = (terms: readonly Term[]): Term[] => terms.filter((term) => term.ground);
const openOnes = (terms: readonly Term[]): Term[] => terms.filter((term) => !term.ground);

function decompose(left: Application, right: Term): Simplified {
  if (right.kind !== 'application' || right.symbol !== left.symbol || right.args.length !== left.args.length) return 'impossible';
  return left.args.map((arg, index) => [arg, right.args[index]]);
}

function matchSum({ args }: Application, value: Term): Simplified {
  const open = openOnes(args);
  return open.length === 1 ? [[open[0], sum([value, ...groundOnes(args)])]] : 'undecided';
}

function matchPower(pattern: Application, value: Term): Simplified {
  const base = baseOf(pattern);
  const open = openOnes(exponentsOf(pattern));
  const undoing = groundOnes(exponentsOf(pattern)).map(inverse);
  if (open.length === 0) return [[base, power(value, undoing)]];
  if (!base.ground) return 'undecided';
  if (base !== baseOf(value)) return 'impossible';
  if (open.length > 1) return 'undecided';
  const left = cancelExponents([...exponentsOf(value), ...undoing]);
  return left.length === 1 ? [[open[0], left[0]]] : 'impossible';
}

function simplify(pattern: Term, other: Term): Simplified {
  if (pattern === other) return [];
  if (pattern.ground) return 'impossible';
  if (pattern.kind !== 'application' || pattern.symbol === SEQUENCE) return 'undecided';
  if (!other.ground) return hasFreeHead(pattern) && hasFreeHead(other) ? decompose(pattern, other) : 'undecided';
  if (pattern.symbol === 'inv') return [[pattern.args[0], inverse(other)]];
  if (pattern.symbol === 'xor') return matchSum(pattern, other);
  return pattern.symbol === 'exp' ? matchPower(pattern, other) : decompose(pattern, other);
}

function bind(equations: readonly Equation[], variable: Variable, value: Term): Equation[] {
  const binding = new Map([[variable, value]]);
  return equations.map(([left, right]) => [substitute(left, binding), substitute(right, binding)]);
}

function bestOf(matches: readonly Match[]): Match {
  if (matches.includes('possible')) return 'possible';
  return matches.includes('undecided') ? 'undecided' : 'impossible';
}

/** The ways in which the first field of the pattern can take a beginning of the value, and the other fields the rest. */
function divisions({ args: [first, ...rest] }: Application, value: Term): Equation[][] {
  const fields = fieldsOf(value);
  return fields.slice(rest.length).map((_, last) => [[first, sequence(fields.slice(0, last + 1))], [sequence(rest), sequence(fields.slice(last + 1))]]);
}

function solve(equations: readonly Equation[], theory: Theory): Match {
  for (const [index, [left, right]] of equations.entries()) {
    const [pattern, other] = left.ground ? [right, left] : [left, right];
    const others = equations.toSpliced(index, 1);
    if (pattern.kind === 'variable' && other.ground) {
      if (!theory.typed || hasType(withPairs(other, theory), pattern.type)) return solve(bind(others, pattern, other), theory);
      // Pairs that are nested in another way may still have a compound type.
      return theory.associative && pattern.type.kind === 'compound' ? 'undecided' : 'impossible';
    }
    if (hasSymbol(pattern, SEQUENCE) && !pattern.ground && other.ground) {
      return bestOf(divisions(pattern, other).map((division) => solve([...division, ...others], theory)));
    }
    const simplified = simplify(pattern, other);
    if (simplified === 'impossible') return 'impossible';
    if (simplified !== 'undecided') return solve([...simplified, ...others], theory);
  }
  return equations.length === 0 ? 'possible' : 'undecided';
}

export function match(left: Term, right: Term, theory: Theory): Match {
  return theory.algebra ? matchUnder(theory.algebra.laws, left, right, theory.typed) : solve([[left, right]], theory);
}

export function matchAny(pattern: Term, values: Iterable<Term>, theory: Theory): Match {
  return bestOf([...values].map((value) => match(pattern, value, theory)));
}
