import type { Random } from '../random';

/** The share of protocols that may use each feature. Every protocol has pairs and symmetric encryption. */
const SHARES = {
  untyped: 0.3,
  'public-keys': 0.3,
  signatures: 0.2,
  hashes: 0.3,
  xor: 0.25,
  exp: 0.25,
  forwarding: 0.3,
  'compound-types': 0.12,
  oracles: 0.3,
  sets: 0.25,
  equalities: 0.15,
  inequalities: 0.2,
  branches: 0.2,
  loops: 0.07,
  twins: 0.3,
  inverses: 0.08,
} as const;

export type Feature = keyof typeof SHARES;

export const FEATURES = Object.keys(SHARES) as readonly Feature[];

/** The fewer features are allowed, the more often each is drawn. */
export function drawFeatures(random: Random, allowed: readonly Feature[]): ReadonlySet<Feature> {
  const boost = Math.sqrt(FEATURES.length / allowed.length);
  return new Set(allowed.filter((feature) => random.chance(Math.min(0.85, SHARES[feature] * boost))));
}
