// Whether some values of the variables make two normal forms equal under the laws of a theory file.
// Matching settles that unless a value could set off a cancellation rule.
import { hasType, type Laws, type Term } from '@avispa/terms';
import type { Match } from '../matching';
import { subtermsOf } from '../subterms';
import { termsUnder } from './user-terms';

export function matchUnder(laws: Laws, left: Term, right: Term, typed: boolean): Match {
  const terms = termsUnder(laws);
  const cancels = (term: Term): boolean => term.kind === 'application' && laws.cancellations.some(([redex]) => redex.kind === 'application' && redex.symbol === term.symbol);
  const equationsCanCancel = [...subtermsOf(laws.equations.flat())].some(cancels);
  const mayShrink = (term: Term): boolean => term.kind === 'application' && !term.ground && (cancels(term) || (equationsCanCancel && terms.isRearranged(term.symbol)));
  const clash = (one: Term, other: Term): boolean => {
    if (one.ground && other.ground) return one !== other;
    if ([one, other].some((side) => side.kind === 'variable' || mayShrink(side))) return false;
    if (one.kind !== 'application' || other.kind !== 'application') return true;
    if (terms.isRearranged(one.symbol)) return false;
    return one.symbol !== other.symbol || one.args.length !== other.args.length || one.args.some((arg, index) => clash(arg, other.args[index]));
  };
  if (left === right) return 'possible';
  if (clash(left, right)) return 'impossible';
  const [pattern, value] = left.ground ? [right, left] : [left, right];
  if (!value.ground) return 'undecided';
  const matches = terms.match(pattern, value, new Map());
  if (matches.some((bindings) => !typed || [...bindings].every(([{ type }, part]) => hasType(part, type)))) return 'possible';
  // A compound type may fit another term that is equal to the value.
  const isDoubtful = (part: Term): boolean => mayShrink(part) || (typed && part.kind === 'variable' && part.type.kind === 'compound');
  return [...subtermsOf([pattern])].some(isDoubtful) ? 'undecided' : 'impossible';
}
