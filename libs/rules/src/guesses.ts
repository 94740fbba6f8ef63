// A pattern such as xor(X,Y) can match without the intruder knowing X or Y. Such a variable may later become any
// term, except one with a fresh value that did not exist yet.
import type { Pattern } from '@avispa/if';
import { type Application, distinctSubterms, inverse, isAlgebraic, isLarge, mayUnify, type Term, type Theory } from '@avispa/terms';

export const UNDECIDED_GUESS = 'A role takes values that nobody supplies, as in xor(X,Y), and it could not be decided which of them are possible.';

/** The parts that a match compares whole: atoms, sums and powers. */
const fieldsOf = (term: Term): Term[] => (term.kind === 'application' && !isAlgebraic(term) ? term.args.flatMap(fieldsOf) : [term]);

/**
 * False if the facts and messages fix every variable. Otherwise a role may come by a fresh value that was never sent,
 * and so it matters when that value is made.
 */
export function mayGuess({ facts, known, conditions }: Pattern): boolean {
  const equations = conditions.flatMap((condition) => (condition.kind === 'equal' ? [[condition.left, condition.right], [condition.right, condition.left]] : []));
  const fixed = new Set<Term>();
  const openIn = (term: Term): Term[] => (term.kind === 'application' ? term.args.flatMap(openIn) : term.kind === 'variable' && !fixed.has(term) ? [term] : []);
  for (;;) {
    const given = [...facts, ...known, ...equations.flatMap(([side, other]) => (openIn(side).length === 0 ? [other] : []))];
    // A single occurrence has nothing to cancel against.
    const solved = given.flatMap(fieldsOf).map(openIn).filter((open) => open.length === 1).flat();
    if (solved.length === 0) return [...given, ...equations.flat()].some((term) => openIn(term).length > 0);
    for (const variable of solved) fixed.add(variable);
  }
}

function mayCancel({ symbol, args }: Application, index: number, theory: Theory): boolean {
  if (symbol === 'xor') return args.some((other, place) => place !== index && mayUnify(other, args[index], theory));
  if (symbol !== 'exp') return false;
  const isBaseOpen = !args[0].ground && (args[0].kind === 'variable' || isAlgebraic(args[0]));
  return isBaseOpen || (index > 0 && args.some((other, place) => place > 0 && place !== index && mayUnify(inverse(other), args[index], theory)));
}

/** Whether the term holds the atom in every instance; inside a sum or a power it could still cancel. */
export function holdsForGood(term: Term, atom: Term, theory: Theory): boolean {
  if (term.kind !== 'application') return term === atom;
  return term.args.some((arg, index) => holdsForGood(arg, atom, theory) && !mayCancel(term, index, theory));
}

export function freshValuesIn(terms: Iterable<Term>, found = new Set<Term>()): Set<Term> {
  for (const term of terms) {
    if (isLarge(term)) freshValuesIn([...distinctSubterms([term])].filter(({ kind }) => kind === 'constant'), found);
    else if (term.kind === 'application') freshValuesIn(term.args, found);
    else if (term.kind === 'constant' && term.origin === 'fresh') found.add(term);
  }
  return found;
}
