// Why a part of a message does not fit, and what would mend it.
import type { JsonDifference } from '@avispa/report';
import { nameInRule } from '@avispa/rules';
import { listInWords } from '@avispa/source';
import { hasSymbol, inverse, substitute, type Term, type Variable } from '@avispa/terms';
import type { Departure } from './comparison';
import { atomsIn, isOpaque, isUnsetPart, variableOf, type Part } from './parts';
import { heldVariables, isOverwritten, nameInModel, printType, type ValueNames } from './wording';

export interface Voice {
  readonly names: ValueNames;
  /** Such as `(a,3) in line 12`, for a fresh value. */
  makerOf(value: Term): string | undefined;
}

const holderOf = ({ written }: Part): string => (written.kind === 'variable' ? nameInModel(written) : 'this part');

function unsetBySender(part: Part): JsonDifference {
  const variable = variableOf(part);
  const name = variable && nameInModel(variable);
  if (variable && isOverwritten(variable)) {
    return { kind: 'missing-prime', message: `The sender's transition sets ${name}' but sends ${name}, which has no value yet. Send ${name}'.` };
  }
  if (name === undefined) return { kind: 'unset', message: `The sender computed ${holderOf(part)} from a variable that had no value.` };
  return { kind: 'unset', message: `The sender sends ${name} before it has a value. Set it first, or make it a parameter of the role.` };
}

function unsetByReceiver(part: Part): JsonDifference {
  const variable = variableOf(part);
  if (variable === undefined) return { kind: 'unset', message: `The receiver computed ${holderOf(part)} from a variable that had no value.` };
  const name = nameInModel(variable);
  const advice = isOverwritten(variable) ? `Write ${name}', as elsewhere in this transition.` : `To receive it, write ${name}'; to check it, set ${name} first.`;
  return { kind: 'missing-prime', message: `Without a prime, ${name} is compared with its old value, and it has none. ${advice}` };
}

function describeValue(part: Part, { names, makerOf }: Voice): string {
  const [variable, maker] = [variableOf(part), makerOf(part.value)];
  const value = names.print(part.value) + (maker === undefined ? '' : ` (made by ${maker})`);
  return variable && !/^Entry_/.test(variable.name) ? `${nameInModel(variable)} = ${value}` : value;
}

/** Such as `Ticket'`, if the part is there because that variable has a compound type. */
function shapeAround(part: Part): string | undefined {
  const { written, value } = part;
  return written.kind === 'variable' && written.type.kind === 'compound' && !value.ground ? `${nameInModel(written)}'` : undefined;
}

const OPERATORS: Readonly<Record<string, string>> = {
  pair: 'several fields', crypt: 'an encryption', scrypt: 'an encryption', apply: 'a hash', exp: 'a power', xor: 'a sum', inv: 'a private key',
};

const kindOf = (term: Term): string => (term.kind === 'application' ? (OPERATORS[term.symbol] ?? `${term.symbol}(...)`) : `of type ${printType(term.type)}`);

function wouldFitPrimed(variable: Variable, { offer }: Part, other: Term): boolean {
  const value = [...offer.values].find(([{ name }]) => name === nameInModel(variable))?.[1];
  return isOverwritten(variable) && (value === other || value?.kind === 'variable');
}

/** The likeliest reason why two atoms differ. */
function adviceOn(expected: Part, sent: Part): string {
  const [wanted, given] = [expected.value, sent.value];
  const held = variableOf(expected);
  if (held === undefined || wanted.kind !== 'constant' || given.kind !== 'constant' || !heldVariables(expected.offer.source.rule).has(held)) return '';
  if (wanted.origin === 'declared' && given.origin === 'declared') return ' If these are parameters, check the arguments with which the roles are called.';
  if (wanted.type !== given.type) return '';
  const name = nameInModel(held);
  if (wanted.origin === 'declared') return ` Without a prime, ${name} is compared with the value that it has; to receive a new one, write ${name}'.`;
  const isRemade = nameInRule(wanted) === name && (given.origin === 'declared' || nameInRule(given) === name);
  return isRemade ? ` If the receiver should not make its own ${name}, mind that ${name}' is new wherever it is neither received nor assigned.` : '';
}

function differenceOfParts(expected: Part, sent: Part, { received }: Departure, voice: Voice): JsonDifference {
  const { print } = voice.names;
  const [wanted, given] = [expected.value, sent.value];
  const [unsetSent, unsetExpected] = [sent, expected].map((part) => [part, ...atomsIn(part)].find(isUnsetPart));
  if (wanted.kind === 'variable' && !received.has(wanted)) {
    const advice = given.kind === 'application' ? 'Declare it as message, or write out the structure.' : 'Give both the same type.';
    const shape = shapeAround(expected);
    return { kind: 'type', message: `${shape === undefined ? print(wanted) : `This part of ${shape}`} is declared as ${printType(wanted.type)}, but ${print(given)} is ${kindOf(given)}. ${advice}` };
  }
  if (unsetSent) return unsetBySender(unsetSent);
  if (unsetExpected) return unsetByReceiver(unsetExpected);
  if (wanted.kind === 'variable') {
    return { kind: 'value', message: `${print(wanted)} occurs twice, and would have to be both ${print(substitute(wanted, received))} and ${print(given)}.` };
  }
  const contrast = `The sender has ${describeValue(sent, voice)} where the receiver expects ${describeValue(expected, voice)}`;
  if (wanted === inverse(given)) return { kind: 'value', message: `${contrast}. A pattern names the key that encrypted, not the one that opens.` };
  const [held, stale] = [variableOf(expected), variableOf(sent)];
  if (stale && wouldFitPrimed(stale, sent, wanted)) return { kind: 'missing-prime', message: `${contrast}. The sender's transition sets ${nameInModel(stale)}', but sends the old value.` };
  if (held && wouldFitPrimed(held, expected, given)) return { kind: 'missing-prime', message: `${contrast}. That is the old value; the new one is ${nameInModel(held)}'.` };
  if (isOpaque(expected) && isOpaque(sent)) return { kind: 'value', message: `${contrast}.` };
  if (wanted.kind === 'application' || given.kind === 'application') return { kind: 'operator', message: `${contrast}: one is ${kindOf(given)}, the other ${kindOf(wanted)}.` };
  return { kind: 'value', message: `${contrast}.${adviceOn(expected, sent)}` };
}

export function differenceOf(departure: Departure, voice: Voice): JsonDifference {
  const { kind, expected, sent } = departure;
  const listed = (parts: readonly Part[]): string => listInWords(parts.map(({ value }) => voice.names.print(value)), 'and');
  const nameOf = (part: Part): string => {
    const variable = variableOf(part);
    return variable && part.value.ground ? nameInModel(variable) : voice.names.print(part.value);
  };
  const fields = (parts: readonly Part[]): string => `the field${parts.length > 1 ? 's' : ''} ${listInWords(parts.map(nameOf), 'and')}`;
  const inOrder = (parts: readonly Part[]): string => parts.map(({ value }) => voice.names.print(value)).join(', ');
  switch (kind) {
    case 'order':
      return { kind, message: `The fields are in another order: the sender has ${inOrder(sent)} where the receiver expects ${inOrder(expected)}.` };
    case 'brackets':
      return { kind, message: 'The fields are the same, but grouped differently: (A.B).C is not A.B.C, and a variable that holds a pair is one field.' };
    case 'missing-field': {
      const shape = shapeAround(expected[0]);
      return { kind, message: `The ${shape === undefined ? 'pattern' : `type of ${shape}`} has ${fields(expected)}, which the message lacks.` };
    }
    case 'extra-field':
      return { kind, message: `The message has ${fields(sent)}, which the pattern lacks.` };
    case 'encryption': {
      const isPublic = ({ value }: Part): boolean => hasSymbol(value, 'inv') || (value.kind !== 'application' && value.type.name === 'public_key');
      const [own, other] = isPublic(sent[0]) || !isPublic(expected[0]) ? ['a public', 'a symmetric'] : ['a symmetric', 'a public'];
      const keys = `The sender uses ${listed(sent)} as ${own} key, and the receiver ${listed(expected)} as ${other} key.`;
      return { kind: 'type', message: `${keys} The declared type of a key decides the kind of encryption.` };
    }
    case 'part':
      return differenceOfParts(expected[0], sent[0], departure, voice);
  }
}
