// The ways in which the intruder gets more out of a message that he holds.
import {
  type Application, distinctFields, exponentsOf, hasSymbol, inverse, power, type Substitution, sum, type Term, ZERO,
} from '@avispa/terms';
import type { Unification } from '../unification';
import type { Abilities } from './abilities';
import { narrowingsOf } from './narrowing';

export interface Opening {
  readonly needed: readonly Term[];
  readonly learnt: readonly Term[];
  /** What the message's placeholders must be. */
  readonly start?: Substitution;
}

/** What is worth holding of a message: he splits pairs at once, and has every placeholder anyway. */
export function heldParts(message: Term, abilities: Abilities): Term[] {
  if (message.kind === 'variable' || message === ZERO) return [];
  if (hasSymbol(message, 'pair')) return distinctFields(message).flatMap((part) => heldParts(part, abilities));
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

function takingsApart(message: Application, abilities: Abilities, unification: Unification): Opening[] {
  const { symbol, args } = message;
  if (abilities.opens.has(symbol)) return [{ needed: [symbol === 'crypt' ? inverse(args[0]) : args[0]], learnt: [args[1]] }];
  if (!abilities.composes.has(symbol)) return [];
  if (symbol === 'xor') return args.map((summand) => ({ needed: [sum([message, summand])], learnt: [summand] }));
  return rootsOf(message, unification);
}

/**
 * He takes the message apart by its head. An instance with another head, other summands or other exponents is wished for
 * as a message of its own, so that nothing else need look for it.
 */
export function openingsOf(message: Term, abilities: Abilities, unification: Unification): Opening[] {
  if (message.kind !== 'application') return [];
  const variants = narrowingsOf(message, { unification, isShapeable: () => true, irreducibilities: [] });
  return [...takingsApart(message, abilities, unification), ...variants.map(({ unifier }) => ({ needed: [], learnt: [], start: unifier }))];
}
