// A theory file often just restates the built-in laws, for which there is a complete and much faster solver.
// It is used when each law of the file holds in it, and each of its laws that the specification can meet follows from the file.
import { Knowledge } from '@avispa/intruder';
import {
  type AnalysisRule, application, compose, constant, type Equation, hasSymbol, type Laws, MESSAGE, occursIn, substitute, type Term, userSymbol, writtenName, ZERO,
} from '@avispa/terms';
import { isPreludeOperator } from '@avispa/theory';
import { Rewriting } from './algebra/rewriting';
import { partsOf, termsOfAnalysis } from './algebra/term-parts';
import type { Vocabulary } from './specification';

export interface BuiltInReading {
  readonly roots: boolean;
  /** The file's name for the zero of xor. */
  readonly zero?: Term;
}

const [A, B, C] = ['#a', '#b', '#c'].map((name) => constant(name, MESSAGE));

const [inv, xor, exp, crypt, scrypt] = ['inv', 'xor', 'exp', 'crypt', 'scrypt'].map((name) => (...args: Term[]): Term => application(userSymbol(name), args));

export function holdsInBuiltIn({ cancellations, equations, analyses }: Omit<Laws, 'publicConstants'>, { roots, zero }: BuiltInReading): boolean {
  const identities = [...cancellations, ...equations];
  const isKnown = (part: Term): boolean => (part.kind === 'application' ? isPreludeOperator(writtenName(part.symbol)) : part.kind === 'variable' || part === zero);
  const convert = (term: Term): Term => (term.kind === 'application' ? compose(writtenName(term.symbol), term.args.map(convert)) : term === zero ? ZERO : term);
  return (
    partsOf([...identities.flat(), ...analyses.flatMap(termsOfAnalysis)]).every(isKnown) &&
    identities.every(([left, right]) => convert(left) === convert(right)) &&
    analyses.every(({ pattern, needed, learnt }) => new Knowledge({ typed: false, roots }, [pattern, ...needed].map(convert)).derives(convert(learnt)))
  );
}

/** Other guards would exclude cases that the samples below do not stand for. */
function onlySetsInversesApart({ pattern, guard }: AnalysisRule): boolean {
  if (guard === undefined) return true;
  const [, shape] = guard;
  return hasSymbol(shape, userSymbol('inv')) && shape.args[0].kind === 'variable' && !occursIn(shape.args[0], pattern);
}

function givesBuiltIn({ analyses }: Laws, rewriting: Rewriting, operators: ReadonlySet<string>, { roots, zero }: BuiltInReading): boolean {
  const equal = ([left, right]: Equation): boolean => rewriting.normal(left) === rewriting.normal(right);
  const opens = (term: Term, key: Term, content: Term): boolean =>
    analyses.some(({ pattern, guard, needed, learnt }) => rewriting.match(pattern, rewriting.normal(term)).some((bindings) =>
      (guard === undefined || rewriting.match(guard[1], substitute(guard[0], bindings)).length === 0) &&
      needed.every((need) => equal([substitute(need, bindings), key])) && equal([substitute(learnt, bindings), content])));
  const forAll = (test: (key: Term, content: Term) => boolean): boolean => [A, inv(A)].every((key) => [B, inv(B)].every((content) => test(key, content)));
  const invertsTwice = (): boolean => equal([inv(inv(A)), A]);
  const laws: Readonly<Record<string, () => boolean>> = {
    inv: invertsTwice,
    scrypt: () => forAll((key, content) => opens(scrypt(key, content), key, content)),
    crypt: () => invertsTwice() && forAll((key, content) => opens(crypt(key, content), inv(key), content)),
    xor: () => zero !== undefined && equal([xor(A, B), xor(B, A)]) && equal([xor(xor(A, B), C), xor(A, xor(B, C))]) && equal([xor(A, zero), A]),
    exp: () =>
      invertsTwice() &&
      equal([exp(exp(A, B), C), exp(exp(A, C), B)]) &&
      (equal([exp(exp(A, B), inv(B)), A]) || equal([exp(exp(A, inv(B)), B), A])) &&
      (!roots || forAll((exponent, base) => opens(exp(base, exponent), exponent, base))),
  };
  return analyses.every(onlySetsInversesApart) && [...operators].every((name) => isPreludeOperator(name) && (laws[name]?.() ?? true));
}

/** Nothing if the file says more or less than the built-in laws, as far as this specification goes. */
export function asBuiltIn(laws: Laws, { operators, atoms }: Vocabulary): BuiltInReading | undefined {
  const rewriting = new Rewriting(laws.cancellations, laws.equations, new Set());
  const cancelled = rewriting.normal(xor(A, A));
  const zero = cancelled.kind === 'constant' && cancelled !== A ? cancelled : undefined;
  const isUsed = (term: Term): boolean => term.kind === 'constant' && atoms.has(term.name);
  // The built-in zero is of no type but message.
  if (laws.publicConstants.some((each) => each !== zero && isUsed(each)) || (zero && zero.type !== MESSAGE)) return undefined;
  const reading = [false, true].map((roots) => ({ roots, zero })).find((candidate) => holdsInBuiltIn(laws, candidate));
  return reading && givesBuiltIn(laws, rewriting, new Set([...operators, ...(zero && isUsed(zero) ? ['xor'] : [])]), reading) ? reading : undefined;
}
