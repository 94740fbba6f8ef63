// The abstractions that a proof is tried with, in their order.
import type { Abstraction } from './completion';

export interface LadderOptions {
  readonly twoAgents: boolean;
  readonly coarser: boolean;
}

export interface Rung {
  readonly abstraction: Abstraction;
  /** The most work that it may take, in units of `Spend`. */
  readonly share: number;
  /** Whether it is coarser than the rungs before it, and so of use only where they grew too large. */
  readonly isRetreat?: boolean;
  /** Whether it first splits the roles by their futures. It is left out if none has several. */
  readonly foresees?: boolean;
}

const PLAIN: Abstraction = { merges: 'nothing', freshBy: 'session', splits: 'nothing', patience: 3 };
const BY_PARTNERS: Abstraction = { ...PLAIN, splits: 'identities' };
const BY_HISTORY: Abstraction = { ...BY_PARTNERS, freshBy: 'history' };
const FINEST: Abstraction = { ...BY_HISTORY, splits: 'atoms', patience: 6 };
const BY_TYPE: Abstraction = { ...BY_PARTNERS, freshBy: 'agents' };

const USUAL: readonly Rung[] = [
  { abstraction: PLAIN, share: 1_500_000 },
  { abstraction: { ...PLAIN, patience: 0 }, share: 300_000, isRetreat: true },
  { abstraction: BY_PARTNERS, share: 300_000 },
  { abstraction: BY_HISTORY, share: 200_000 },
  { abstraction: BY_HISTORY, share: 300_000, foresees: true },
  { abstraction: FINEST, share: 60_000 },
];

/** The options put coarser rungs first. They never cost a proof, since the usual ones follow. */
export function ladderOf({ twoAgents, coarser }: LadderOptions): Rung[] {
  const mergers: Abstraction['merges'][] = twoAgents ? ['agents and keys', 'agents'] : ['nothing'];
  const asked = [...(coarser ? [BY_TYPE] : []), ...(twoAgents ? [PLAIN, BY_HISTORY] : [])];
  return [...mergers.flatMap((merges) => asked.map((abstraction): Rung => ({ abstraction: { ...abstraction, merges }, share: 100_000 }))), ...USUAL];
}
