// A role that matches xor(X,Y) takes values that nobody supplies. If it sends one on and nothing else fixes it, that
// source may be whatever the intruder wants, or a pair whose second half can serve again.
import { compose, type Equation, type Heads, occursIn, partOf, SEQUENCE, type Term } from '@avispa/terms';
import type { Inequality } from './inequality';

export const UNDECIDED_WILDCARD = 'A role sends a sum or power of a value that nobody supplies, and only some values were tried for it.';

export function wishesOf(source: Term, wanted: Term, { theory }: Heads): Equation[] {
  const rest = partOf(source, '+');
  return [compose(theory.associative ? SEQUENCE : 'pair', [wanted, rest]), wanted].map((value) => [source, value]);
}

/**
 * Whether the pair loses nothing. Whatever lies in another value of a bare variable can lie in the pair too, so only a
 * condition on that value could tell them apart. The caller knows of those on its derivation and its exponents.
 */
export function isUnconditioned(source: Term, heads: Heads, inequalities: readonly Inequality[]): boolean {
  if (source.kind !== 'variable' || heads.isCommitted(source)) return false;
  return !inequalities.some(({ left, right, universal }) => universal.length > 0 && (occursIn(source, left) || occursIn(source, right)));
}
