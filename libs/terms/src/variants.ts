// The variants of a term (Comon-Lundh and Delaune, 2005), made on demand and only as deep as its head needs.
//
// A law fires right below a head only where an argument has that same head: an inverse in an inverse, a power as a
// base, a sum as a summand. `splitOf` finds an argument that is not written so but may become so, and gives the
// cases: it does not, or it collapses in one of finitely many ways. Each case binds a variable or narrows a head, and
// the caller asks again until there is no split. The term is then stable: its written arguments are its real ones,
// except that they may cancel in pairs, and that a variable may be a whole sum in a sum, or a power as a base.
// Deduction has rules for those; see docs/algebra.md.
import { allBut, type Commitment, type Heads, type HeadSet, INVERSE, POWER, writtenHead } from './heads';
import { isAlgebraic, isolate, spineOf, successorOf } from './isolate';
import { mayUnify } from './may-unify';
import { inverse } from './normal-form';
import { cancellationsIn, enclosingChange, openSummands, standsAlone, unswallowedExponents, unswallowedSummands } from './occurrence';
import type { Application, Term, Variable } from './term';
import type { Equation } from './theory';

export interface VariantCase {
  /** Made before the equation is solved. */
  readonly commitments: readonly Commitment[];
  readonly equation?: Equation;
}

export interface Split {
  readonly cases: readonly VariantCase[];
  /** False where a variable lies in a sum or power beside a term that may or may not keep it. */
  readonly isComplete: boolean;
}

export const UNDECIDED_ALGEBRA = 'A value lies in a sum or power both by itself and inside another part, and not every way in which they can cancel was tried.';

/** A search that has made this many commitments on one branch is taken to be going round in circles, and reports a gap. */
export const MOST_DECISIONS = 100;

function equating(equations: readonly Equation[], isComplete: boolean, { theory }: Heads): Split {
  const possible = equations.filter(([left, right]) => mayUnify(left, right, theory));
  return { cases: possible.map((equation) => ({ commitments: [], equation })), isComplete };
}

/** A variable that stands alone can make the term anything: the term becomes a new variable with another head. */
function absorbing(term: Application, heads: Heads): Split | undefined {
  const own = writtenHead(term);
  const isAlone = (part: Term): part is Variable => part.kind === 'variable' && heads.may(part, own) && standsAlone(part, term.args);
  const replaced = spineOf(term).findLast(isAlone);
  if (!replaced) return undefined;
  const rest = successorOf(replaced);
  return { cases: [{ commitments: [[rest, allBut(own)]], equation: isolate(term, rest, (other) => other === replaced) }], isComplete: true };
}

/** Every exponent has to go, so any one that the base cannot swallow will do to branch on. */
function cancellingExponents(term: Application, heads: Heads): Split {
  const [base, ...exponents] = term.args;
  const isBaseOpen = base.kind === 'variable' && heads.may(base, POWER);
  const found = isBaseOpen ? unswallowedExponents(exponents, [base], heads) : { pivots: [exponents[0]], exceptions: [] };
  if (!found) return equating(cancellationsIn(term, heads), false, heads);
  const cancellations = exponents.filter((other) => other !== found.pivots[0]).map((other): Equation => [found.pivots[0], inverse(other)]);
  return equating([...cancellations, ...found.exceptions], true, heads);
}

/** One summand is left. So of any two, one cancels; and one that no variable swallows cancels or is the one left. */
function cancellingSummands(term: Application, heads: Heads): Split {
  const { args: summands } = term;
  const cancellations = (pivot: Term): Equation[] => summands.filter((other) => other !== pivot).map((other) => [pivot, other]);
  const open = openSummands(summands, heads);
  if (open.length === 0) return equating([...cancellations(summands[0]), ...cancellations(summands[1]).slice(1)], true, heads);
  const found = unswallowedSummands(summands, open, heads);
  const change = found ? undefined : enclosingChange(summands, open, heads);
  if (change) return equating([change], true, heads);
  const { pivots, exceptions } = found ?? { pivots: summands, exceptions: [] };
  return equating([...pivots.flatMap((pivot): Equation[] => [[term, pivot], ...cancellations(pivot)]), ...exceptions], found !== undefined, heads);
}

/** Cases that cover every instance in which the sum, power or inverse has another head. */
export function collapsesOf(term: Application, heads: Heads): Split {
  const inner = absorbing(term, heads) ?? splitOf(term, heads);
  if (inner) return inner;
  if (term.symbol === 'inv') return { cases: [], isComplete: true };
  return term.symbol === 'exp' ? cancellingExponents(term, heads) : cancellingSummands(term, heads);
}

/** Whether the part gets one of the heads or not, if it is a composed term that is written with another one and may get it. */
export function splitOnHead(part: Term, head: HeadSet, heads: Heads): Split | undefined {
  if (part.kind !== 'application' || writtenHead(part) === head || !heads.may(part, head)) return undefined;
  const { cases, isComplete } = collapsesOf(part, heads);
  const collapsing = cases.map((found): VariantCase => ({ ...found, commitments: [[part, head], ...found.commitments] }));
  return { cases: [{ commitments: [[part, allBut(head)]] }, ...collapsing], isComplete };
}

/** Whether `splitOf` has nothing to split. */
export function isStable(term: Term, heads: Heads): boolean {
  const own = writtenHead(term);
  return term.ground || !spineOf(term).some((part) => (part.kind === 'application' || own === INVERSE) && heads.may(part, own));
}

/** Nothing if the term is stable. */
export function splitOf(term: Term, heads: Heads): Split | undefined {
  if (term.ground || term.kind !== 'application' || !isAlgebraic(term)) return undefined;
  const own = writtenHead(term);
  const [first] = term.args;
  if (own === INVERSE && first.kind === 'variable' && heads.may(first, INVERSE)) {
    return { cases: [{ commitments: [[first, allBut(INVERSE)]] }, ...(absorbing(term, heads) as Split).cases], isComplete: true };
  }
  for (const part of spineOf(term)) {
    const split = splitOnHead(part, own, heads);
    if (split) return split;
  }
  return undefined;
}
