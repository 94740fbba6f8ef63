// Which messages a passive intruder can hand to a receiver.
import type { InitialState } from '@avispa/if';
import { andThen, compose, hasSymbol, isFreeIn, mayUnify, sizeOf, substitute, unify, type Equation, type Substitution, type Term, type Theory } from '@avispa/terms';

export interface Message {
  readonly term: Term;
  /** The number of a thread, or `NOBODY` for a signal. */
  readonly sender: number;
}

export interface Delivery {
  readonly delivered: readonly Message[];
  readonly substitution: Substitution;
  /** Whether sender and receiver bracket the fields of a message differently. */
  readonly isRegrouped: boolean;
}

export const NOBODY = -1;

export const isNamed = (term: Term, name: string): boolean => term.kind === 'constant' && term.name === name;

/** `start`, and public constants like `timeout`, which stand for events and not for messages. */
export function signalsOf({ known }: InitialState): Message[] {
  return known.filter((term) => term.kind === 'constant' && term.type.name !== 'agent').map((term) => ({ term, sender: NOBODY }));
}

/** A pair that doubles at each step soon has more fields than can be listed. Its brackets stay where they are. */
const MOST_SYMBOLS_REGROUPED = 2000;

function fieldsOf(term: Term): Term[] {
  if (!hasSymbol(term, 'pair')) return [term];
  const [first, rest] = term.args;
  return sizeOf(first) > MOST_SYMBOLS_REGROUPED ? [first, ...fieldsOf(rest)] : term.args.flatMap(fieldsOf);
}

const unifiers = (equations: readonly Equation[], theory: Theory): Substitution[] =>
  equations.every(([left, right]) => mayUnify(left, right, theory)) ? unify(equations, theory) : [];

/** One field for each slot, except that one variable which takes any message gets those that are over. */
function groupings(slots: readonly Term[], fields: readonly Term[], theory: Theory): Equation[][] {
  const paired = (values: readonly Term[]): Equation[] => slots.map((slot, index) => [slot, values[index]]);
  const width = fields.length - slots.length + 1;
  if (width <= 1) return width === 1 ? [paired(fields)] : [];
  return slots.flatMap((slot, index) => {
    if (slot.kind !== 'variable' || !isFreeIn(theory, slot)) return [];
    return [paired(fields.toSpliced(index, width, fields.slice(index, index + width).reduceRight((rest, field) => compose('pair', [field, rest]))))];
  });
}

function deliver(pattern: Term, message: Message, { delivered, substitution, isRegrouped }: Delivery, theory: Theory): Delivery[] {
  const [wanted, sent] = [substitute(pattern, substitution), substitute(message.term, substitution)];
  // A signal is no value for a variable.
  if (message.sender === NOBODY && wanted !== sent && !isNamed(sent, 'start')) return [];
  const extended = (regrouped: boolean) => (unifier: Substitution): Delivery =>
    ({ delivered: [...delivered, message], substitution: andThen(substitution, unifier), isRegrouped: regrouped });
  const exact = unifiers([[wanted, sent]], theory);
  if (exact.length > 0) return exact.map(extended(isRegrouped));
  // Outer brackets do not show on the wire, and any intruder of the later search can move them.
  return groupings(fieldsOf(wanted), fieldsOf(sent), theory).flatMap((equations) => unifiers(equations, theory)).map(extended(true));
}

/** All the ways to give each pattern one whole message. */
export function deliveries(patterns: readonly Term[], messages: readonly Message[], substitution: Substitution, theory: Theory): Delivery[] {
  return patterns.reduce<Delivery[]>(
    (partial, pattern) => partial.flatMap((delivery) => messages.flatMap((message) => deliver(pattern, message, delivery, theory))),
    [{ delivered: [], substitution, isRegrouped: false }],
  );
}
