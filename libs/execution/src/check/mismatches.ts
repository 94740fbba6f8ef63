// Pairs the transitions at which instances wait with the messages that were meant for them.
import type { Fact } from '@avispa/if';
import type { JsonMismatch } from '@avispa/report';
import type { Offer } from '@avispa/rules';
import { substitute } from '@avispa/terms';
import { nameOfRule } from '../names';
import { compare, type Comparison, type Setting } from './comparison';
import { differenceOf, type Voice } from './differences';
import { printMarked, type Part } from './parts';
import type { Step } from './transcript';
import { actOf, printAsWritten } from './wording';

/** An instance that has come as far as a rule, in the run with these steps. */
export interface Wait {
  readonly thread: number;
  readonly local: Fact;
  readonly offer: Offer;
  readonly steps: readonly Step[];
}

export interface Pairing {
  readonly wait: Wait;
  readonly sender: Step;
  readonly expected: Part;
  readonly sent: Part;
  readonly departures: Comparison['departures'];
  readonly likeness: number;
  /** The same for all messages that one place in the model sends. */
  readonly origin: string;
  /** Whether some run has a receiver for such a message. */
  readonly isAccepted: boolean;
}

/** From here on, a message is taken to be meant for the pattern even without other signs of that. */
export const CLOSE_LIKENESS = 0.6;
/** Instances of one session are neighbours, so distance settles a tie. */
const DISTANCE_WEIGHT = 0.001;

const originOf = ({ move }: Step, place: number): string => `${move.offer.source.rule.name} ${place}`;

function pairingsOf(wait: Wait, accepted: ReadonlySet<string>, setting: Setting): Pairing[] {
  const { offer, steps, thread } = wait;
  return offer.query.known.flatMap((value, index) => {
    const expected: Part = { value, path: [], written: offer.source.rule.left.known[index], offer };
    const pairings = steps.filter(({ move }) => move.thread !== thread).flatMap((sender) => sender.sent.map(({ term }, place): Pairing => {
      const sent: Part = { value: term, path: [], written: sender.move.offer.source.rule.sent[place], offer: { ...sender.move.offer, values: valuesOf(sender) } };
      const origin = originOf(sender, place);
      return { wait, sender, expected, sent, ...compare(expected, sent, setting), origin, isAccepted: accepted.has(origin) };
    }));
    const isSignal = value.kind === 'constant' && value.name === 'start';
    return isSignal || pairings.some(({ departures }) => departures.length === 0) ? [] : pairings;
  });
}

const valuesOf = ({ move: { offer, substitution } }: Step): Offer['values'] =>
  new Map([...offer.values].map(([variable, value]) => [variable, substitute(value, substitution)]));

/** By transition. Each message is given to the pattern that is most like it; one that has a receiver counts only if no other is left over. */
export function pairUp(waits: readonly Wait[], runs: readonly (readonly Step[])[], setting: Setting): Map<string, Pairing> {
  const accepted = new Set(runs.flat().flatMap((step) => step.sent.flatMap(({ isAccepted }, place) => (isAccepted ? [originOf(step, place)] : []))));
  const all = waits.flatMap((wait) => pairingsOf(wait, accepted, setting));
  const leftOver = all.filter(({ isAccepted }) => !isAccepted);
  const rank = ({ likeness, wait, sender }: Pairing): number => likeness - DISTANCE_WEIGHT * Math.abs(wait.thread - sender.move.thread - 0.25);
  const chosen = new Map<string, Pairing>();
  for (const pairing of (leftOver.length > 0 ? leftOver : all.filter(({ likeness }) => likeness >= CLOSE_LIKENESS)).sort((left, right) => rank(right) - rank(left))) {
    const transition = nameOfRule(pairing.wait.offer.source.rule);
    if (chosen.size > 0 && pairing.likeness < CLOSE_LIKENESS) break;
    if (!chosen.has(transition) && [...chosen.values()].every(({ origin }) => origin !== pairing.origin)) chosen.set(transition, pairing);
  }
  return chosen;
}

export function mismatchOf({ wait, sender, expected, sent, departures }: Pairing, voice: Voice): JsonMismatch {
  const { names } = voice;
  const differences = departures.map((departure) => differenceOf(departure, voice));
  return {
    sender: actOf(sender.move.offer.source.rule, sender.local),
    sent: printMarked(names.named(sent.value), departures.flatMap((departure) => departure.sent)),
    expected: printMarked(names.named(expected.value), departures.flatMap((departure) => departure.expected)),
    pattern: printAsWritten(expected.written, wait.offer.source.rule),
    differences: [...new Map(differences.map((difference) => [difference.message, difference])).values()],
  };
}
