// Whether some values of the variables make two terms equal, which negative conditions must rule out.
// Every step has one solution at most, so there is no search; where none applies, the answer is `undecided`.
import {
  baseOf, cancelExponents, exponentsOf, hasType, inverse, power, substitute, sum,
  type Application, type Term, type Theory, type Variable,
} from '@avispa/terms';

export type Match = 'possible' | 'impossible' | 'undecided';

type Equation = readonly [Term, Term];

/** The equations that together say the same as one equation. */
type Simplified = readonly Equation[] | 'impossible' | 'undecided';

/** Whether its head stays what it is, whatever its variables become. */
export const hasFreeHead = (term: Term): boolean =>
  term.kind === 'application' && !['xor', 'exp', 'inv'].includes(term.symbol);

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
  if (pattern.kind !== 'application') return 'undecided';
  if (!other.ground) return hasFreeHead(pattern) && hasFreeHead(other) ? decompose(pattern, other) : 'undecided';
  if (pattern.symbol === 'inv') return [[pattern.args[0], inverse(other)]];
  if (pattern.symbol === 'xor') return matchSum(pattern, other);
  return pattern.symbol === 'exp' ? matchPower(pattern, other) : decompose(pattern, other);
}

function bind(equations: readonly Equation[], variable: Variable, value: Term): Equation[] {
  const binding = new Map([[variable, value]]);
  return equations.map(([left, right]) => [substitute(left, binding), substitute(right, binding)]);
}

function solve(equations: readonly Equation[], theory: Theory): Match {
  for (const [index, [left, right]] of equations.entries()) {
    const [pattern, other] = left.ground ? [right, left] : [left, right];
    const others = equations.toSpliced(index, 1);
    if (pattern.kind === 'variable' && other.ground) {
      return theory.typed && !hasType(other, pattern.type) ? 'impossible' : solve(bind(others, pattern, other), theory);
    }
    const simplified = simplify(pattern, other);
    if (simplified === 'impossible') return 'impossible';
    if (simplified !== 'undecided') return solve([...simplified, ...others], theory);
  }
  return equations.length === 0 ? 'possible' : 'undecided';
}

export const match = (left: Term, right: Term, theory: Theory): Match => solve([[left, right]], theory);

export function matchAny(pattern: Term, values: Iterable<Term>, theory: Theory): Match {
  const matches = [...values].map((value) => match(pattern, value, theory));
  if (matches.includes('possible')) return 'possible';
  return matches.includes('undecided') ? 'undecided' : 'impossible';
}
