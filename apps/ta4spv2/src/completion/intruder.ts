// The intruder's rules. Composition is a transition for each operator; the rest is applied to what has been stored.
//
// Why he misses nothing in a sum. `shortenings` stores every instance of a sum without the summands that he knows. So a
// further term that he can add up to is a sum of stored instances alone, and its class is in their span (sum-classes.ts).
// It is then learnt, and split or opened like any other. That includes a sum whose other summands cancel each other.
import { application, constant, hasSymbol, MESSAGE, substitute, sum, summandsOf, type Term, type Type, variable, variablesOf } from '@avispa/terms';
import { ANYWHERE, isOpen, type Language, startOf, SumClasses } from '../automaton';
import { compute, Lowering } from './algebra';
import { type Branch, type Cause, GIVEN, KNOWN, type Solver, type Transition } from './vocabulary';

/** A language that the intruder is about to learn. */
export interface Lesson extends Language {
  readonly cause: Cause;
}

/** All the values of one type that he invents are one constant. */
export function addAbilities({ automaton }: Solver, types: Iterable<Type>): void {
  const parts = [variable('Left', MESSAGE), variable('Right', MESSAGE)];
  const where = new Map(parts.map((part) => [part, [KNOWN]]));
  for (const symbol of ['pair', 'crypt', 'scrypt', 'apply']) automaton.add(KNOWN, { term: application(symbol, parts), where }, GIVEN);
  for (const type of types) automaton.add(KNOWN, { term: constant(`x_${type.name}`, type, 'invented'), where: ANYWHERE }, GIVEN);
}

/** Pairs are split at once. A summand that could be anything is given away, as the automaton's sums cannot hold it. */
export function learn({ term, where, cause }: Lesson, solver: Solver, entered: readonly string[] = []): void {
  const { automaton } = solver;
  const learnAll = (terms: readonly Term[]): void => terms.forEach((part) => learn({ term: part, where, cause }, solver, entered));
  if (hasSymbol(term, 'pair')) return learnAll(term.args);
  if (term.kind === 'variable' && where.has(term)) {
    const states = where.get(term)!;
    if (states.includes(KNOWN) || entered.includes(states[0])) return;
    return automaton.transitionsTo(states[0]).forEach((member) => learn({ ...member, cause }, solver, [...entered, states[0]]));
  }
  const open = hasSymbol(term, 'xor') ? term.args.filter(isOpen) : [];
  if (open.length > 0) return learnAll([...open, sum([term, ...open])]);
  automaton.add(KNOWN, { term, where }, cause);
}

function lessonsOf(kind: 'opened' | 'summed', source: Transition, part: Term, branches: readonly Branch[]): Lesson[] {
  return branches.map(({ values, where, used }) => {
    const learnt = { term: substitute(part, values), where };
    return { ...learnt, cause: { kind, learnt, premises: [source, ...used] } };
  });
}

function decryptions(source: Transition, solver: Solver): Lesson[] {
  const { term, where } = source;
  if (!hasSymbol(term, 'crypt') && !hasSymbol(term, 'scrypt')) return [];
  const [lock, content] = term.args;
  if (solver.automaton.includes(KNOWN, content, where)) return [];
  const lowering = new Lowering('key');
  const key = term.symbol === 'crypt' ? lowering.invert(lock) : lock;
  const keys = compute(lowering.operations, [startOf(variablesOf([term, key]), where)], solver);
  return lessonsOf('opened', source, content, keys.flatMap((branch) => solver.solve(branch, [], [{ term: substitute(key, branch.values), state: KNOWN }])));
}

/** What is left of a sum where he knows one of its summands. */
function shortenings(source: Transition, solver: Solver): Lesson[] {
  const { term, where } = source;
  const summands = summandsOf(term);
  // A summand that he knows in all instances makes the other cases needless, once the sum has been shortened by it.
  const certain = summands.find((summand) => solver.automaton.includes(KNOWN, summand, where));
  return (certain ? [certain] : summands).flatMap((summand) =>
    lessonsOf('summed', source, sum([term, summand]), solver.solve(startOf(variablesOf([term]), where), [], [{ term: summand, state: KNOWN }])));
}

/** Applies each of his rules once. False if that changed nothing. */
export function analyse(solver: Solver): boolean {
  const { automaton } = solver;
  const [{ version }, { signature }] = [automaton, solver.sums];
  const known = automaton.transitionsTo(KNOWN);
  const stored = known.filter(({ term }) => hasSymbol(term, 'xor'));
  automaton.spend(stored.length ** 2 / 4);
  const sums = (solver.sums = new SumClasses(stored, (one, other) => solver.mayOverlap(one, other)));
  const isolated = sums.summands.filter((summand) => sums.spans(sums.classOf(summand)));
  const lessons = [
    ...known.flatMap((source) => decryptions(source, solver)),
    ...stored.flatMap((source) => shortenings(source, solver)),
    ...isolated.map((learnt): Lesson => ({ ...learnt, cause: { kind: 'summed', learnt, premises: sums.linkedTo(learnt) } })),
  ];
  for (const lesson of lessons) learn(lesson, solver);
  if (automaton.version !== version) automaton.prune(KNOWN);
  return automaton.version !== version || sums.signature !== signature;
}
