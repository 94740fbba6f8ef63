// The ways in which the intruder gets more out of a message that he holds.
import { exponentsOf, hasSymbol, inverse, isolate, power, sum, type Substitution, type Term, ZERO } from '@avispa/terms';
import type { Unification } from '../unification';
import { partOf } from '../variables';
import type { Abilities } from './abilities';

export interface Opening {
  readonly needed: readonly Term[];
  readonly learnt: readonly Term[];
  /** What the message's placeholders must be. */
  readonly start?: Substitution;
}

/** What is worth holding of a message: he splits pairs at once, and has every placeholder anyway. */
export function heldParts(message: Term, abilities: Abilities): Term[] {
  if (message.kind === 'variable' || message === ZERO) return [];
  if (hasSymbol(message, 'pair')) return message.args.flatMap((part) => heldParts(part, abilities));
  if (!hasSymbol(message, 'xor') || !abilities.composes.has('xor')) return [message];
  const rest = sum(message.args.filter(({ kind }) => kind !== 'variable'));
  return rest === message ? [message] : heldParts(rest, abilities);
}

function rootsOf(message: Term, unification: Unification): Opening[] {
  return [...new Set(exponentsOf(message))].flatMap((exponent) => {
    const keys = [inverse(exponent), ...(unification.theory.roots ? [exponent] : [])].filter((key) => !unification.isImpossible(key));
    return keys.map((key) => ({ needed: [key], learnt: [power(message, [inverse(exponent)])] }));
  });
}

/** A role that raises or inverts what it is given may thereby unwrap any message, with parts that no question names. */
function unwrappings(message: Term, unification: Unification): Opening[] {
  const [given] = isolate(message, ZERO, unification.isMessage) ?? [];
  const solved = given && isolate(message, partOf(given, message.id), (candidate) => candidate === given);
  if (!solved || exponentsOf(solved[1]).some((exponent) => unification.isImpossible(exponent))) return [];
  return [{ needed: [], learnt: [], start: new Map([solved]) }];
}

export function openingsOf(message: Term, abilities: Abilities, unification: Unification): Opening[] {
  if (message.kind !== 'application') return [];
  const { symbol, args } = message;
  if (abilities.opens.has(symbol)) return [{ needed: [symbol === 'crypt' ? inverse(args[0]) : args[0]], learnt: [args[1]] }];
  if (symbol === 'inv') return unwrappings(message, unification);
  if (!abilities.composes.has(symbol)) return [];
  if (symbol === 'xor') return args.map((summand) => ({ needed: [sum([message, summand])], learnt: [summand] }));
  return symbol === 'exp' ? [...rootsOf(message, unification), ...unwrappings(message, unification)] : [];
}
