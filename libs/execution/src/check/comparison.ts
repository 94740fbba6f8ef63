// Where a message departs from the pattern that should have taken it, and how alike the two are.
import { andThen, folding, hasSymbol, IDENTITY, isFreeIn, mayUnify, MESSAGE, substitute, unify, type Substitution, type Term, type Theory } from '@avispa/terms';
import { atomsIn, childrenOf, fieldsIn, isOpaque, isPair, isUnsetPart, outerFieldsIn, type Part, variableOf } from './parts';
import { nameInModel } from './wording';

export interface Departure {
  readonly kind: 'order' | 'brackets' | 'missing-field' | 'extra-field' | 'encryption' | 'part';
  readonly expected: readonly Part[];
  readonly sent: readonly Part[];
  /** What the pattern's earlier fields have received. */
  readonly received: Substitution;
}

export interface Comparison {
  readonly departures: readonly Departure[];
  readonly received: Substitution;
  /** The symbols that the two have in common; a likely slip counts in part. */
  readonly shared: number;
}

export interface Setting {
  readonly theory: Theory;
  checkpoint(): void;
}

/** The weight of a part that a usual slip would explain. */
const SLIP = 0.75;
/** The weight of a part that at least is of the right kind. */
const KINDRED = 0.3;

const sizeOf = folding<number>((term, sizeOfArg) =>
  (term.kind === 'application' ? term.args.reduce((size, arg) => size + sizeOfArg(arg), term.symbol === 'pair' ? 0 : 1) : 1));

const totalSize = (parts: readonly Part[]): number => parts.reduce((size, { value }) => size + sizeOf(value), 0);

function fitting(expected: Part, sent: Part, received: Substitution, theory: Theory): Substitution | undefined {
  const pattern = substitute(expected.value, received);
  const [unifier] = mayUnify(pattern, sent.value, theory) ? unify([[pattern, sent.value]], theory) : [];
  return unifier && andThen(received, unifier);
}

const departing = (before: Comparison, kind: Departure['kind'], expected: readonly Part[], sent: readonly Part[], shared: number): Comparison =>
  ({ ...before, departures: [...before.departures, { kind, expected, sent, received: before.received }], shared: before.shared + shared });

const inTurn = (expected: readonly Part[], sent: readonly Part[], before: Comparison, setting: Setting): Comparison =>
  expected.reduce((sofar, part, index) => compareParts(part, sent[index], sofar, setting), before);

/** Fixed fields choose first, as a variable may fit several. */
function reordered(expected: readonly Part[], sent: readonly Part[], before: Comparison, { theory }: Setting): Comparison | undefined {
  const places = [...expected.keys()];
  const isOpen = (place: number): number => Number(expected[place].value.kind === 'variable');
  const partners = new Map<number, number>();
  let { received } = before;
  for (const place of places.toSorted((left, right) => isOpen(left) - isOpen(right))) {
    const fit = (other: number): Substitution | undefined => fitting(expected[place], sent[other], received, theory);
    const partner = [place, ...places].find((other) => !partners.has(other) && fit(other));
    if (partner === undefined) return undefined;
    received = fit(partner) as Substitution;
    partners.set(partner, place);
  }
  const moved = places.filter((place) => partners.get(place) !== place);
  const pick = (parts: readonly Part[]): Part[] => (moved.length === 0 ? [...parts] : moved.map((place) => parts[place]));
  return departing({ ...before, received }, moved.length === 0 ? 'brackets' : 'order', pick(expected), pick(sent), totalSize(expected) - (1 - SLIP));
}

/** Leaves out of the longer list the fields without which the two agree best. */
function aligned(expected: readonly Part[], sent: readonly Part[], before: Comparison, setting: Setting): Comparison {
  const isShort = expected.length > sent.length;
  const [longer, shorter] = isShort ? [expected, sent] : [sent, expected];
  const start = { ...before, departures: [], shared: 0 };
  let best = Array.from({ length: longer.length - shorter.length + 1 }, () => ({ shared: 0, kept: [] as Part[] }));
  for (const [index, part] of shorter.entries()) {
    const row: typeof best = [];
    for (const [skipped, { shared, kept }] of best.entries()) {
      const other = longer[index + skipped];
      const gain = (isShort ? compareParts(other, part, start, setting) : compareParts(part, other, start, setting)).shared;
      const earlier = row.at(-1);
      row.push(earlier && earlier.shared >= shared + gain ? earlier : { shared: shared + gain, kept: [...kept, other] });
    }
    best = row;
  }
  const { kept } = best[best.length - 1];
  const surplus = longer.filter((part) => !kept.includes(part));
  return isShort
    ? inTurn(kept, sent, departing(before, 'missing-field', surplus, [], 0), setting)
    : inTurn(expected, kept, departing(before, 'extra-field', [], surplus, 0), setting);
}

function compareFields(expected: Part, sent: Part, before: Comparison, setting: Setting): Comparison {
  const [slots, fields] = [fieldsIn(expected), fieldsIn(sent)];
  const [outerSlots, outerFields] = [outerFieldsIn(expected), outerFieldsIn(sent)];
  if (slots.length === fields.length) return reordered(slots, fields, before, setting) ?? inTurn(slots, fields, before, setting);
  if (outerSlots.length === outerFields.length) return reordered(outerSlots, outerFields, before, setting) ?? inTurn(outerSlots, outerFields, before, setting);
  const uneven = aligned(slots, fields, before, setting);
  const last = outerSlots[outerSlots.length - 1].value;
  if (outerFields.length < outerSlots.length || last.kind !== 'variable' || !isFreeIn(setting.theory, last)) return uneven;
  const restTaken = inTurn(outerSlots, outerFields, before, setting);
  return restTaken.shared >= uneven.shared ? restTaken : uneven;
}

const isEncryption = (term: Term): boolean => hasSymbol(term, 'crypt') || hasSymbol(term, 'scrypt');

function areNamesakes(expected: Part, sent: Part): boolean {
  const [own, other] = [expected, sent].map(variableOf);
  return own !== undefined && other !== undefined && nameInModel(own) === nameInModel(other);
}

/** Whether the part is a variable without a value, which could have been the other term. */
const standsForNothing = (part: Part, other: Term): boolean =>
  isUnsetPart(part) && (!hasSymbol(other, 'pair') || part.value.kind !== 'constant' || part.value.type === MESSAGE);

function compareParts(expected: Part, sent: Part, before: Comparison, setting: Setting): Comparison {
  setting.checkpoint();
  const [wanted, given] = [expected.value, sent.value];
  const received = fitting(expected, sent, before.received, setting.theory);
  if (received) return { ...before, received, shared: before.shared + (wanted.kind !== 'variable' || areNamesakes(expected, sent) ? 1 : SLIP) * Math.min(sizeOf(wanted), sizeOf(given)) };
  if (standsForNothing(expected, given) || standsForNothing(sent, wanted)) return departing(before, 'part', [expected], [sent], SLIP * (wanted.kind === given.kind ? sizeOf(given) : 1));
  if (wanted.kind === 'variable') return departing(before, 'part', [expected], [sent], areNamesakes(expected, sent) ? SLIP : KINDRED);
  if (isPair(expected) || isPair(sent)) return compareFields(expected, sent, before, setting);
  if (isOpaque(expected) || isOpaque(sent)) {
    const alike = wanted.kind === given.kind ? SLIP * Math.min(sizeOf(wanted), sizeOf(given)) : 0;
    return departing(before, 'part', [expected], [sent], alike);
  }
  if (wanted.kind !== 'application' || given.kind !== 'application') return departing(before, 'part', [expected], [sent], wanted.kind === given.kind ? KINDRED : 0);
  const [slots, args] = [childrenOf(expected), childrenOf(sent)];
  if (wanted.symbol !== given.symbol && isEncryption(wanted) && isEncryption(given)) {
    return compareParts(slots[1], args[1], departing(before, 'encryption', [slots[0]], [args[0]], SLIP), setting);
  }
  if (wanted.symbol !== given.symbol) return departing(before, 'part', [expected], [sent], 0);
  const inside = { ...before, shared: before.shared + 1 };
  // Summands and exponents have no order, so those that both sides have are set aside.
  const isUnordered = wanted.symbol === 'xor' || wanted.symbol === 'exp';
  const without = (parts: Part[], others: readonly Term[]): Part[] => parts.filter(({ value }) => !isUnordered || !others.includes(value));
  const [ownSlots, ownArgs] = [without(slots, given.args), without(args, wanted.args)];
  if (ownSlots.length !== ownArgs.length || ownSlots.length === 0) return departing(inside, 'part', [expected], [sent], 0);
  return inTurn(ownSlots, ownArgs, { ...inside, shared: inside.shared + slots.length - ownSlots.length }, setting);
}

/** `likeness` goes from 0 to 1. */
export function compare(expected: Part, sent: Part, setting: Setting): Comparison & { readonly likeness: number } {
  const comparison = compareParts(expected, sent, { departures: [], received: IDENTITY, shared: 0 }, setting);
  const open = atomsIn(expected).filter(({ value }) => value.kind === 'variable' && isFreeIn(setting.theory, value));
  // What a variable takes whole says nothing about how alike the two are.
  const taken = open.reduce((size, { value }) => size + sizeOf(substitute(value, comparison.received)) - 1, 0);
  return { ...comparison, likeness: comparison.shared / Math.max(sizeOf(expected.value), sizeOf(sent.value) - taken) };
}
