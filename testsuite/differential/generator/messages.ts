// Makes up the messages that a role sends, and the patterns with which another receives them.
import { compoundType, hasSymbol, inverse, MESSAGE, type Term, type Type } from '@avispa/terms';
import { leavesOf } from '../problems';
import { assign, canBuild, type Draft, type Transition, type View } from './draft';
import type { Feature } from './features';
import { GENERATOR, GROUP_KEY, HASH, PARTIES, PASSWORD, PUBLIC_KEYS, SHARED_KEY, SYMMETRIC_KEY, TAG, TEXT, written } from './vocabulary';

const PARAMETERS: readonly Term[] = [...PARTIES, ...PUBLIC_KEYS, SHARED_KEY];
/** The number of atoms in a compound type. The ground search tries every combination of them. */
const MAX_SHAPE = 4;

export function initialView(party: number): View {
  return new Map([...PARAMETERS, inverse(PUBLIC_KEYS[party])].map((term) => [term, term]));
}

/** What the role has made or received, oldest first. */
export function valuesIn(view: View): Term[] {
  return [...view.keys()].slice(PARAMETERS.length + 1);
}

export function makeFresh(draft: Draft, transition: Transition): Term {
  const value = draft.random.chance(0.2) ? draft.newVariable('K', SYMMETRIC_KEY) : draft.newVariable('N', TEXT);
  transition.fresh.push(value);
  return assign(transition, value, value);
}

/** Writes messages from what one party holds. */
export class Author {
  private readonly values: readonly Term[];

  constructor(private readonly draft: Draft, private readonly party: number, view: View) {
    this.values = valuesIn(view);
  }

  value(): Term {
    const { random } = this.draft;
    if (this.values.length > 0 && random.chance(0.75)) return random.pick(this.values);
    return random.pick([...PARTIES, TAG, PASSWORD]);
  }

  /** A message of about this many operators, around the core. */
  message(size: number, core: Term = this.value()): Term {
    if (size <= 0) return core;
    const { random, features } = this.draft;
    const weight = (feature: Feature, value: number): number => (features.has(feature) ? value : 0);
    const beside = random.below(size);
    const inner = (): Term => this.message(size - 1, core);
    const both = (symbol: string, other: () => Term): Term =>
      written(symbol, ...random.shuffled([this.message(size - 1 - beside, core), this.message(beside, other())]));
    return random.weighted<() => Term>([
      [size > 1 ? 3 : 1, () => both('pair', () => this.value())],
      [3, () => written('scrypt', this.key(), inner())],
      [weight('public-keys', 4), () => written('crypt', PUBLIC_KEYS[random.chance(0.85) ? 1 - this.party : this.party], inner())],
      [weight('signatures', 3), () => written('crypt', inverse(PUBLIC_KEYS[this.party]), inner())],
      [weight('hashes', 2), () => written('apply', HASH, inner())],
      [weight('xor', 5), () => both('xor', () => (random.chance(0.5) ? this.key() : this.value()))],
      [weight('exp', 5), () => this.power(size, core)],
      [weight('inverses', 4), () => written('inv', inner())],
    ])();
  }

  key(): Term {
    const { random } = this.draft;
    if (this.values.length > 0 && this.draft.uses('exp', 0.35)) return this.power(1, this.value());
    if (this.values.length > 0 && random.chance(0.3)) return this.message(random.chance(0.3) ? 1 : 0);
    return random.chance(0.7) ? SHARED_KEY : GROUP_KEY;
  }

  private power(size: number, core: Term): Term {
    const { random } = this.draft;
    const signed = (exponent: Term): Term => (random.chance(0.2) ? written('inv', exponent) : exponent);
    const powers = this.values.filter((value) => hasSymbol(value, 'exp'));
    if (!hasSymbol(core, 'exp') && random.chance(0.5)) return written('exp', random.pick([GENERATOR, ...powers, ...powers]), signed(this.message(size - 2, core)));
    const others = this.values.filter((value) => value !== core && value.kind === 'variable');
    return written('exp', this.message(size - 1, core), signed(random.pick([PASSWORD, SHARED_KEY, ...others, ...others])));
  }
}

function typeOfShape(message: Term): Type | undefined {
  if (message.kind !== 'application') return message.type;
  const args = message.args.flatMap((arg) => typeOfShape(arg) ?? []);
  return args.length < message.args.length || ['xor', 'exp'].includes(message.symbol) ? undefined : compoundType(message.symbol, args);
}

function canOpen(message: Term, view: View): boolean {
  if (message.kind !== 'application' || message.symbol === 'pair' || canBuild(message, view)) return true;
  if (message.symbol === 'xor') return message.args.some((arg) => canBuild(arg, view));
  return message.symbol === 'scrypt' ? canBuild(message.args[0], view) : message.symbol === 'crypt' && canBuild(inverse(message.args[0]), view);
}

/** What the receiver cannot open he mostly keeps whole. Otherwise he matches it all the same, as HLPSL lets him. */
export function patternFor(message: Term, draft: Draft, receiver: Transition): Term {
  const held = receiver.view.get(message);
  if (held !== undefined) return held;
  if (message.kind === 'constant') return message;
  if (message.kind === 'variable') return assign(receiver, message, draft.uses('forwarding', 0.3) ? draft.newVariable('X', MESSAGE) : message);
  const wholeness = canOpen(message, receiver.view) ? 0.12 : 0.85;
  const shape = leavesOf(message).length <= MAX_SHAPE && draft.uses('compound-types', Math.max(wholeness, 0.4)) ? typeOfShape(message) : undefined;
  if (shape !== undefined) return assign(receiver, message, draft.newVariable('C', shape));
  if (draft.uses('forwarding', wholeness) || (message.symbol === 'exp' && draft.random.chance(wholeness * 0.7))) {
    return assign(receiver, message, draft.newVariable('X', MESSAGE));
  }
  return written(message.symbol, ...message.args.map((arg) => patternFor(arg, draft, receiver)));
}
