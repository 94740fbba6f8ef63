// A power is derived by applying exponents, one by one, to its base or to a power found in the knowledge.
//
// Where a base is a value that the intruder chose, it stands for a whole family of powers. The solver postpones such
// a demand while the variable is open, and `valuesForBase` settles it when a definite answer is wanted.
import {
  baseOf, exponentsOf, hasSymbol, inverse, isFlexibleIn, isFreeIn, mayUnify, occursIn, power, successorOf, type Term, type Theory, type Variable, variablesOf,
} from '@avispa/terms';
import { type Alternative, derive, type Need, retryAfter } from './demand';
import { haveSameBase, missingExponents } from './operators';
import { isFlexible, type Situation } from './situation';

const raising = (term: Term, start: Term): Need => ({ way: 'raising', term, start });

const isOpenPower = (term: Term, theory: Theory): boolean => hasSymbol(term, 'exp') && isFlexibleIn(theory, baseOf(term));

/** Whether a way to derive the power depends on a base that is still open. */
export function hasOpenBase(target: Term, situation: Situation): boolean {
  return isFlexible(baseOf(target), situation) || situation.sources.powers.some(({ term }) => isFlexible(baseOf(term), situation));
}

/** Whether the next step towards the need tries values for an open base. */
export function guessesBase(need: Need, theory: Theory): boolean {
  return need.way === 'raising' ? isOpenPower(need.start, theory) && !haveSameBase(need.term, need.start) : isOpenPower(need.term, theory);
}

function subsetsOf(terms: readonly Term[]): Term[][] {
  return terms.reduce<Term[][]>((subsets, term) => [...subsets, ...subsets.map((subset) => [...subset, term])], [[]]);
}

/** Whether the value of a base can matter beyond the powers that it yields: to an inequality, or inside an exponent or a key. */
function mayBeCompared(base: Variable, target: Term, { sources, inequalities }: Situation): boolean {
  const hasComposedExponent = (term: Term): boolean => exponentsOf(term).some((exponent) => exponent.kind === 'application' && inverse(exponent).kind === 'application');
  return (
    inequalities.some(({ left, right }) => occursIn(base, left) || occursIn(base, right)) ||
    hasComposedExponent(target) ||
    sources.powers.some(({ term, needs }) => needs.length > 0 || hasComposedExponent(term))
  );
}

function startsFor(open: Term, target: Term, { knowledge: { theory }, sources }: Situation): Term[] {
  const powers = sources.powers.map(({ term }) => term);
  const fits = (start: Term): boolean => baseOf(start) !== open && mayUnify(baseOf(start), baseOf(target), theory);
  return [...new Set([baseOf(target), ...powers.map(baseOf), ...powers])].filter(fits);
}

/**
 * The intruder made an open base by applying exponents that he knew to a known power or its base. He still knows
 * them later, so they only matter to tell the value from others, and one of his own stands for them all.
 * Without roots they cannot be taken off again, so the exponents of the known powers are tried as well, and inverse ones.
 */
function valuesForBase(open: Term, target: Term, situation: Situation, starts = startsFor(open, target, situation)): Term[] {
  const { knowledge: { theory }, sources } = situation;
  const powers = sources.powers.map(({ term }) => term);
  const lasting = theory.roots ? [] : [...new Set([...powers.flatMap(exponentsOf), ...exponentsOf(target).map(inverse)])].filter((exponent) => sources.plausibility.allows(exponent));
  const [variable] = variablesOf([open]);
  const own = mayBeCompared(variable, target, situation) ? [successorOf(variable, '^')] : [];
  return subsetsOf([...lasting, ...own]).flatMap((exponents) => starts.map((start) => power(start, exponents)));
}

/** An exponent with a free variable is as plausible as its inverse. What is left of a base is marked, so as not to put it back. */
function cancellationMark(exponent: Term, theory: Theory): string {
  return [...variablesOf([exponent])].filter((variable) => isFreeIn(theory, variable)).map(({ name }) => `[${name.replaceAll('~', '')}]`).join('');
}

/** Without roots, he can still be rid of an exponent that he lacks, by having put its inverse into the base beforehand. */
function basesThatCancel(open: Term, target: Term, { knowledge, assumed, sources }: Situation): Alternative[] {
  const { theory } = knowledge;
  if (theory.roots) return [];
  const [variable] = variablesOf([open]);
  const isNew = (mark: string): boolean => mark === '' || !variable.name.includes(mark);
  const inverses = exponentsOf(target)
    .filter((exponent) => !knowledge.canRaiseTo(exponent, assumed) && isNew(cancellationMark(exponent, theory)))
    .map(inverse)
    .filter((exponent) => sources.plausibility.allows(exponent));
  return subsetsOf(inverses).slice(1).map((exponents) => {
    const rest = successorOf(variable, `_${exponents.map((exponent) => cancellationMark(exponent, theory)).join('')}`);
    return { ...retryAfter([open, power(rest, exponents)], target), madeFrom: [open, rest] };
  });
}

/** The target's base can stay open while a power of it is handed to another role that raises what it gets. */
function powersRaisedAgain(target: Term, situation: Situation): Alternative[] {
  const powers = situation.sources.powers.map(({ term }) => term);
  const starts = powers.filter((known) => haveSameBase(known, target));
  return [...new Set(powers.map(baseOf))]
    .filter((open) => open !== baseOf(target) && isFlexible(open, situation))
    .flatMap((open) => valuesForBase(open, target, situation, starts).map((value) => retryAfter([open, value], target)));
}

export function fromKnownPowers(target: Term, situation: Situation): Alternative[] {
  const { powers, plausibility } = situation.sources;
  const isOpen = isFlexible(baseOf(target), situation);
  return powers
    .filter(({ term }) => (isOpen ? haveSameBase(term, target) : plausibility.allowsRaising(target, term)))
    .map(({ term, needs }) => ({ needs: [raising(target, term), ...needs] }));
}

export function powerAlternatives(target: Term, situation: Situation): Alternative[] {
  const base = baseOf(target);
  const alternatives = [{ needs: [raising(target, base)], remainders: [derive(base)] }, ...fromKnownPowers(target, situation)];
  if (!isFlexible(base, situation)) return alternatives;
  const choices = valuesForBase(base, target, situation).map((value) => retryAfter([base, value], target));
  return [...alternatives, ...choices, ...basesThatCancel(base, target, situation), ...powersRaisedAgain(target, situation)];
}

function exponentAlternatives(target: Term, start: Term, { knowledge, assumed }: Situation): Alternative[] {
  const missing = missingExponents(target, start);
  const hard = missing.filter((exponent) => !knowledge.canRaiseTo(exponent, assumed));
  if (hard.length === 0) return [{ needs: [] }];
  const exponent = hard.find(({ ground }) => ground) ?? hard[0];
  const rest = raising(target, power(start, [exponent]));
  const applied = (knowledge.theory.roots ? [exponent, inverse(exponent)] : [exponent]).map((known) => ({ needs: [derive(known), rest] }));
  const cancelled = [...new Set(missing)]
    .filter((other) => other !== exponent && mayUnify(exponent, inverse(other), knowledge.theory))
    .map((other): Alternative => ({ equation: [exponent, inverse(other)], needs: [raising(target, start)] }));
  return [...applied, ...cancelled];
}

export function raisingAlternatives(target: Term, start: Term, situation: Situation): Alternative[] {
  if (haveSameBase(target, start)) return exponentAlternatives(target, start, situation);
  const [targetBase, startBase] = [baseOf(target), baseOf(start)];
  const values = isOpenPower(start, situation.knowledge.theory) ? valuesForBase(startBase, target, situation) : [targetBase];
  return values.map((value) => ({ equation: [startBase, value], needs: [raising(target, start)] }));
}
