// Messages, facts and conditions as CL-AtSe writes them.
import type { Condition, Fact } from '@avispa/if';
import { printTerm } from '@avispa/report';
import { hasSymbol, type Term } from '@avispa/terms';
import type { Piece } from './wrapping';

export const print = (term: Term): string => printTerm(term, { infixXor: false, atse: true });

export const printAll = (terms: readonly Term[]): string => terms.map(print).join(',');

function fieldsOf(term: Term): string[] {
  if (!hasSymbol(term, 'pair')) return [print(term)];
  const [first, rest] = term.args;
  return [hasSymbol(first, 'pair') ? `(${print(first)}).` : `${print(first)}.`, ...fieldsOf(rest)];
}

/** No message at all is `()`. */
export function piecesOf(messages: readonly Term[], indent: string): Piece[] {
  if (messages.length === 0) return [{ text: '()', gap: '', indent }];
  return messages.flatMap((message, index) => fieldsOf(message).map((field, position, { length }) => ({
    text: position === length - 1 && index < messages.length - 1 ? `${field},` : field,
    gap: position === 0 ? ' ' : '',
    indent,
  })));
}

export const isMembership = ({ symbol, args }: Fact): boolean => symbol === 'contains' && args.length === 2;

/** In the order in which they are shown, with the arguments that are. */
const EVENTS = [
  { symbol: 'secret', arity: 3, name: 'Secret', shown: [0, 2] },
  { symbol: 'witness', arity: 4, name: 'Witness', shown: [0, 1, 2, 3] },
  { symbol: 'request', arity: 5, name: 'Request', shown: [0, 1, 2, 3] },
  { symbol: 'wrequest', arity: 5, name: 'WRequest', shown: [0, 1, 2, 3] },
] as const;

export function eventNotes(added: readonly Fact[]): string[] {
  const isOf = (event: (typeof EVENTS)[number], { symbol, args }: Fact): boolean => symbol === event.symbol && args.length === event.arity;
  const events = EVENTS.flatMap((event) =>
    added.filter((fact) => isOf(event, fact)).map(({ args }) => `${event.name}(${printAll(event.shown.map((index) => args[index]))});`));
  const others = added.filter((fact) => !isMembership(fact) && !EVENTS.some((event) => isOf(event, fact)));
  return [...events, ...others.map((fact) => `${print(fact)};`)];
}

export const printMembership = ({ args: [element, set] }: Fact, relation: string): string => `${print(element)} ${relation} ${print(set)};`;

function conditionNote(condition: Condition): string {
  switch (condition.kind) {
    case 'absent':
      return isMembership(condition.fact) ? `Test ${printMembership(condition.fact, 'not in')}` : `Test not ${print(condition.fact)};`;
    case 'unknown':
      return `Test not iknows(${print(condition.message)});`;
    default:
      return `${print(condition.left)}${{ equal: '=', notEqual: '<>', leq: '<=', notLeq: '>' }[condition.kind]}${print(condition.right)};`;
  }
}

export function testNotes(tests: readonly Fact[], conditions: readonly Condition[]): string[] {
  return [...tests.map((fact) => (isMembership(fact) ? `Test ${printMembership(fact, 'in')}` : `Test ${print(fact)};`)), ...conditions.map(conditionNote)];
}

export function updateNotes(added: readonly Fact[], removed: readonly Fact[]): string[] {
  return [
    ...added.filter(isMembership).map((fact) => `Add ${printMembership(fact, 'to')}`),
    ...removed.map((fact) => (isMembership(fact) ? `Remove ${printMembership(fact, 'from')}` : `Remove ${print(fact)};`)),
  ];
}
