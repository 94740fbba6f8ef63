// inv, xor with a term, and exp with an exponent are bijections. So a variable that is reached through them alone,
// on the "spine" of a term, can be solved for: the term can take any value.
import { exponentsOf, inverse, power, sum } from './normal-form';
import { occursIn, variablesOf } from './substitution';
import { type Term, variable, type Variable } from './term';
import { MESSAGE } from './types';

export type VariableTest = (candidate: Variable) => boolean;

export function isAlgebraic(term: Term): boolean {
  return term.kind === 'application' && (term.symbol === 'xor' || term.symbol === 'exp' || term.symbol === 'inv');
}

/** The arguments that an algebraic term is a bijection of. */
export function spineOf(term: Term): readonly Term[] {
  if (term.kind !== 'application' || !isAlgebraic(term)) return [];
  return term.symbol === 'exp' ? [term.args[0]] : term.args;
}

export function hasOnSpine(term: Term, test: VariableTest): boolean {
  if (term.ground) return false;
  return term.kind === 'variable' ? test(term) : spineOf(term).some((part) => hasOnSpine(part, test));
}

/** The one binding of an eligible variable that makes `term` equal to `value`, if there is one. */
export function isolate(term: Term, value: Term, eligible: VariableTest): readonly [Variable, Term] | undefined {
  if (term.ground) return undefined;
  if (term.kind === 'variable') return eligible(term) && !occursIn(term, value) ? [term, value] : undefined;
  switch (term.symbol) {
    case 'inv':
      return isolate(term.args[0], inverse(value), eligible);
    case 'exp':
      return isolate(term.args[0], power(value, exponentsOf(term).map(inverse)), eligible);
    case 'xor':
      // From the end, where the newest variables are: binding those disturbs the least.
      for (const summand of term.args.toReversed()) {
        const solved = hasOnSpine(summand, eligible) && isolate(summand, sum([value, term, summand]), eligible);
        if (solved) return solved;
      }
      return undefined;
    default:
      return undefined;
  }
}

/** A variable to use once `replaced` is bound. It is new because a bound variable never comes back. */
export function successorOf(replaced: Variable, mark = '~'): Variable {
  return variable(replaced.name + mark, MESSAGE);
}

/** A variable for a part of the value of an open term. Which of its variables gets bound is not known, so a composed term gives its own number. */
export function partOf(open: Term, mark: string): Variable {
  const [first] = variablesOf([open]);
  return successorOf(first, open === first ? mark : `${mark}${open.id}`);
}

export interface ChangeOfVariable {
  readonly replaced: Variable;
  readonly value: Term;
  /** What the whole term becomes. */
  readonly result: Variable;
}

const PLACEHOLDER = variable('?', MESSAGE);

/** A binding that turns the whole term into a new variable, and loses no solution. */
export function changeOfVariable(term: Term, eligible: VariableTest): ChangeOfVariable | undefined {
  const replaced = isolate(term, PLACEHOLDER, eligible)?.[0];
  if (!replaced) return undefined;
  const result = successorOf(replaced);
  const solved = isolate(term, result, (candidate) => candidate === replaced);
  return solved && { replaced, value: solved[1], result };
}
