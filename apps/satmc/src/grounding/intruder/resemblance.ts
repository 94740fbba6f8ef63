// Whether two terms can be equal without a law firing on their spines. The instances in which one fires have been
// narrowed (narrowing.ts), so a match that needs one would only repeat them.
import { baseOf, exponentsOf, hasSymbol, isAlgebraic, mayUnify, summandsOf, type Term } from '@avispa/terms';
import type { Unification } from '../unification';

/** A `message` variable, or a sum with one among its summands, can be anything. */
const isShapeless = (term: Term, { isMessage }: Unification): boolean => summandsOf(term).some(isMessage);

function mayHaveExponentsOf(one: Term, other: Term, unification: Unification): boolean {
  const isAmongOwn = (exponent: Term): boolean => exponentsOf(one).some((own) => mayUnify(own, exponent, unification.theory));
  return isShapeless(baseOf(one), unification) || exponentsOf(other).every(isAmongOwn);
}

export function resembles(one: Term, other: Term, unification: Unification): boolean {
  if (one === other || isShapeless(one, unification) || isShapeless(other, unification)) return true;
  if (!isAlgebraic(one) && !isAlgebraic(other)) return true;
  if (one.kind !== 'application' || !hasSymbol(other, one.symbol)) return false;
  if (one.symbol === 'xor') return true;
  return mayHaveExponentsOf(one, other, unification) && mayHaveExponentsOf(other, one, unification)
    && resembles(one.args[0], other.args[0], unification);
}
