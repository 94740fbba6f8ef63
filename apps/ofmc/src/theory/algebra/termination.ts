// Two sufficient criteria for the termination of the cancellation rules: every rule makes a term smaller,
// or every rule descends in a lexicographic path order.
import { type Equation, occursIn, type Term } from '@avispa/terms';
import { ENDLESS_REWRITING, Rewriting } from './rewriting';
import { partsOf, symbolsOf } from './term-parts';

function shrinks([left, right]: Equation): boolean {
  const [before, after] = [partsOf([left]), partsOf([right])];
  const count = (parts: readonly Term[], wanted: Term): number => parts.filter((part) => part === wanted).length;
  return after.length < before.length && after.every((part) => part.kind !== 'variable' || count(after, part) <= count(before, part));
}

/** An operator ranks above those that its rules bring in, unless they bring it back. Constants rank lowest. */
function precedenceOf(rules: readonly Equation[]): (higher: string, lower: string) => boolean {
  const reach = (start: string): Set<string> => {
    const reached = new Set([start]);
    for (const symbol of reached) {
      for (const [left, right] of rules) if (left.kind === 'application' && left.symbol === symbol) symbolsOf([right]).forEach((next) => reached.add(next));
    }
    return reached;
  };
  return (higher, lower) => reach(higher).has(lower) && !reach(lower).has(higher);
}

function descends(rules: readonly Equation[]): boolean {
  const outranks = precedenceOf(rules);
  const exceeds = (left: Term, right: Term): boolean => {
    if (left.kind !== 'application' || left === right) return false;
    if (right.kind !== 'application') return right.kind === 'constant' || occursIn(right, left);
    if (left.args.some((arg) => arg === right || exceeds(arg, right))) return true;
    const first = left.args.findIndex((arg, index) => arg !== right.args[index]);
    const isAhead = left.symbol === right.symbol ? exceeds(left.args[first], right.args[first]) : outranks(left.symbol, right.symbol);
    return isAhead && right.args.every((arg) => exceeds(left, arg));
  };
  return rules.every(([left, right]) => exceeds(left, right));
}

/** Reasons to doubt that every term has a normal form. */
export function terminationGaps(rules: readonly Equation[], equations: readonly Equation[]): string[] {
  const gaps = new Set<string>();
  const rewriting = new Rewriting(rules, equations, gaps);
  for (const side of [...rules, ...equations].flat()) rewriting.normal(side);
  if (!gaps.has(ENDLESS_REWRITING) && !rules.every(shrinks) && !descends(rules)) gaps.add('Rewriting with the Cancellation rules could not be shown to terminate.');
  return [...gaps];
}
