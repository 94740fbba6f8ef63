// inv and exp are taken out of a rule's terms, and computed by cases, so that the automaton needs none of their laws.
//
// Powers are taken modulo one more law: an exponent vanishes if the intruder knows it or its inverse. That covers all
// his raising and taking of roots. An exponent that makes powers grow, or whose base is out of sight, is made to vanish too.
//
// Why no instance is lost, however the operators nest. Fix the exponents that vanish, and map a ground message to its
// image from the leaves up. Each step is a function of the images of the arguments and obeys the operator's laws, so equal
// messages have one image. An operation here does one such step, for all instances of its arguments at once:
//
//   inv   the key is an inverse, or it is not.
//   exp   the exponent vanishes, or cancels one of the base's, or joins them, at any place in their order.
//
// A term that could have any head, which is a `message` variable or a sum with variables, gets every case, and unification
// modulo xor finds the instances of each. So an argument that collapses is met like one that was written that way. A case
// may also admit instances that belong to another; they are no images, and only add to the automaton. The exponents that
// vanish grow with the automaton, so nothing is proved until rules and goals alike have left it as it was.
import { application, compose, type Equation, hasSymbol, MESSAGE, substitute, type Term, variable, type Variable } from '@avispa/terms';
import { isOpen, scratchVariable } from '../automaton';
import { type Branch, ERASED, GIVEN, INVERSE, KNOWN, POWER, type Solver } from './vocabulary';

const MAX_EXPONENTS = 3;

interface Raising {
  readonly result: Term;
  readonly base: Term;
  readonly exponent: Term;
  readonly inverse: Term;
}

export type Operation =
  | { readonly kind: 'inv'; readonly result: Variable; readonly key: Term }
  | ({ readonly kind: 'exp'; readonly result: Variable } & Raising);

/** Whether its instances can have any head. */
const isShapeless = (term: Term): boolean => isOpen(term) || (hasSymbol(term, 'xor') && !term.ground);

const plainInverse = (key: Term): Term => (hasSymbol(key, INVERSE) ? key.args[0] : application(INVERSE, [key]));

/** Rewrites terms, and lists the operations that give the new variables their values. */
export class Lowering {
  readonly operations: Operation[] = [];
  private readonly lowered = new Map<Term, Term>();

  constructor(private readonly prefix: string, private readonly abstractAtom: (atom: Term) => Term = (atom) => atom) {}

  readonly lower = (term: Term): Term => {
    if (term.kind !== 'application') return this.abstractAtom(term);
    if (!this.lowered.has(term)) this.lowered.set(term, this.apply(term.symbol, term.args.map(this.lower)));
    return this.lowered.get(term)!;
  };

  invert(key: Term): Term {
    if (!isShapeless(key)) return plainInverse(key);
    const result = this.nextResult();
    this.operations.push({ kind: 'inv', result, key });
    return result;
  }

  private apply(symbol: string, args: readonly Term[]): Term {
    if (symbol === 'inv') return this.invert(args[0]);
    if (symbol !== 'exp') return compose(symbol, args);
    return args.reduce((base, exponent) => {
      const inverse = this.invert(exponent);
      const result = this.nextResult();
      this.operations.push({ kind: 'exp', result, base, exponent, inverse });
      return result;
    });
  }

  private nextResult(): Variable {
    return variable(`${this.prefix}#${this.operations.length}`, MESSAGE);
  }
}

/** The term in the operators of the specification. */
export function asMessage(term: Term): Term {
  if (term.kind !== 'application') return term;
  return compose(term.symbol === INVERSE ? 'inv' : term.symbol === POWER ? 'exp' : term.symbol, term.args.map(asMessage));
}

function vanishes(exponent: Term, { where }: Branch, { automaton }: Solver): boolean {
  return (isShapeless(exponent) ? [exponent] : [exponent, plainInverse(exponent)]).some((term) => automaton.includes(KNOWN, term, where) || automaton.includes(ERASED, term, where));
}

/** True only if no instance is in normal form. Another branch then has the normal form, and this one can go. */
export function isAbnormal(term: Term, branch: Branch, solver: Solver): boolean {
  // A summand may cancel.
  if (term.kind !== 'application' || isShapeless(term)) return false;
  if (term.symbol === INVERSE && hasSymbol(term.args[0], INVERSE)) return true;
  if (term.symbol === POWER) {
    const [base, ...exponents] = term.args;
    const ground = exponents.filter((exponent) => exponent.ground);
    if (hasSymbol(base, POWER) || ground.some((exponent, index) => index > 0 && exponent.id < ground[index - 1].id)) return true;
    if (exponents.some((exponent) => exponents.includes(plainInverse(exponent)) || vanishes(exponent, branch, solver))) return true;
  }
  return term.args.some((arg) => isAbnormal(arg, branch, solver));
}

function invert(result: Term, key: Term, branch: Branch, solver: Solver): Branch[] {
  const plain = solver.solve(branch, [[result, plainInverse(key)]]);
  return isShapeless(key) ? [...plain, ...solver.solve(branch, [[key, application(INVERSE, [result])]])] : plain;
}

/** The numbers of exponents that the base can have already; absent if there is no telling. */
function lengthsOf(base: Term, { where }: Branch, { automaton }: Solver): number[] | undefined {
  const lengthOf = (term: Term): number => (hasSymbol(term, POWER) ? term.args.length - 1 : 0);
  if (!isShapeless(base)) return [lengthOf(base)];
  const state = base.kind === 'variable' ? where.get(base)?.[0] : undefined;
  const shapes = state === undefined ? [base] : automaton.candidates(state, base).map(({ term }) => term);
  return shapes.some(isShapeless) ? undefined : [...new Set([0, ...shapes.map(lengthOf)])];
}

const powerOf = (base: Term, exponents: readonly Term[]): Term => (exponents.length === 0 ? base : application(POWER, [base, ...exponents]));

function raise(raising: Raising, branch: Branch, solver: Solver): Branch[] {
  const { result, base, exponent, inverse } = raising;
  const unchanged: Equation[] = [[result, base]];
  if (vanishes(exponent, branch, solver)) return solver.solve(branch, unchanged);
  const lengths = lengthsOf(base, branch, solver);
  if (lengths === undefined && lengthsOf(result, branch, solver)) return raise({ result: base, base: result, exponent: inverse, inverse: exponent }, branch, solver);
  const found = [exponent, inverse].flatMap((term) => [KNOWN, ERASED].flatMap((state) => solver.solve(branch, unchanged, [{ term, state }])));
  const erase = (): Branch[] => {
    solver.automaton.add(ERASED, { term: exponent, where: branch.where }, GIVEN);
    return solver.solve(branch, unchanged);
  };
  if (lengths === undefined) return erase();
  for (const length of lengths) {
    const [root, ...old]: Term[] = Array.from({ length: length + 1 }, (_, index) => scratchVariable(branch.taken + index, MESSAGE));
    const giving = (exponents: readonly Term[], ...more: Equation[]): Branch[] =>
      solver.solve({ ...branch, taken: branch.taken + length + 1 }, [[powerOf(root, old), base], ...more, [result, powerOf(root, exponents)]]);
    const longer = [...old, exponent].flatMap((_, place) => giving(old.toSpliced(place, 0, exponent)));
    if (length >= MAX_EXPONENTS && longer.length > 0) return erase();
    found.push(...longer, ...old.flatMap((cancelled, place) => giving(old.toSpliced(place, 1), [cancelled, inverse])));
  }
  return found;
}

/** The branches must follow the operations' variables. */
export function compute(operations: readonly Operation[], start: readonly Branch[], solver: Solver): readonly Branch[] {
  return operations.reduce((branches, operation) => branches.flatMap((branch) => {
    const valueOf = (term: Term): Term => substitute(term, branch.values);
    const result = valueOf(operation.result);
    const cases = operation.kind === 'inv'
      ? invert(result, valueOf(operation.key), branch, solver)
      : raise({ result, base: valueOf(operation.base), exponent: valueOf(operation.exponent), inverse: valueOf(operation.inverse) }, branch, solver);
    return cases.filter((one) => !isAbnormal(one.values.get(operation.result)!, one, solver));
  }), start);
}

export const inputsOf = (operation: Operation): Term[] => (operation.kind === 'inv' ? [operation.key] : [operation.base, operation.exponent, operation.inverse]);
