import type { Theory } from '@avispa/terms';
import type { Random } from '../random';

/** What stays the same while a seed draws plots. Drawn anew each time, the kinds that are refused most often would become rare. */
export interface Style {
  readonly theory: Theory;
  /** The number of values that the intruder chooses. */
  readonly choices: number;
  /** Whether two of them go to one role. */
  readonly isJoint: boolean;
  /** The probability that a variable has an atomic type. */
  readonly atomicity: number;
  /** How the first role guards what it gives. */
  readonly gate: Gate | 'oracle';
  /** Whether no plain constant may do in the place of a planted compound value. */
  readonly isStrict: boolean;
}

export type Gate = 'key' | 'check' | 'disguise';

export const drawGate = (random: Random): Gate => random.weighted([[5, 'key'], [3, 'check'], [2, 'disguise']]);

export function drawStyle(random: Random): Style {
  const theory = { typed: random.chance(0.7), roots: random.chance(0.5) };
  return {
    theory,
    choices: random.weighted([[40, 1], [57, 2], [3, 3]]),
    isJoint: random.chance(0.55),
    atomicity: theory.typed ? random.pick([0, 0, 0, 0.5, 0.8]) : 0,
    gate: random.chance(0.15) ? 'oracle' : drawGate(random),
    isStrict: random.chance(0.8),
  };
}
