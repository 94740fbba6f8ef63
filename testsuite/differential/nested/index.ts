// Planted attacks whose terms nest xor, exp and inv over values that the intruder chooses.
import type { Trace } from '@avispa/replay';
import { constant, hasType, type Substitution, type Term, ZERO } from '@avispa/terms';
import { GENERATOR } from '../generator/vocabulary';
import type { Subject } from '../examination';
import { partsOf } from '../problems';
import { Random } from '../random';
import { leakingRun } from './ground-run';
import { PUBLIC_TEXTS } from './ground-terms';
import { nestingOf } from './open-terms';
import { drawPlot, type Plot } from './plot';
import { stage, termsOfRole } from './scenario';
import { drawStyle, type Style } from './style';

export interface NestedAttack extends Subject {
  readonly witness: Trace;
  readonly plot: Plot;
  readonly planted: Substitution;
  /** The most operators among xor, exp and inv above one variable. */
  readonly nesting: number;
}

const MAX_NESTING = 3;
const MAX_PARTS = 45;
const PLAIN_VALUES: readonly Term[] = [ZERO, GENERATOR, ...PUBLIC_TEXTS];

const isWellTyped = (planted: Substitution, typed: boolean): boolean =>
  !typed || [...planted].every(([{ type }, value]) => hasType(value, type));

/** An attack with simpler values would hide a miss of the planted one. */
function hasEasierAttack(plot: Plot, planted: Substitution, { theory, isStrict }: Style): boolean {
  const leaksWith = (changes: Substitution): boolean => leakingRun(plot, new Map([...planted, ...changes]), theory) !== undefined;
  const invented = [...planted.keys()].map((chosen) => [chosen, constant(`own_${chosen.name}`, chosen.type, 'invented')] as const);
  if (leaksWith(new Map(invented))) return true;
  if (invented.length > 1 && invented.some((change) => leaksWith(new Map([change])))) return true;
  if (!isStrict) return false;
  const compound = [...planted].filter(([, value]) => value.kind === 'application' && value !== ZERO);
  return compound.some(([chosen]) => PLAIN_VALUES.some((value) => leaksWith(new Map([[chosen, value]]))));
}

export function plantNestedAttack(seed: number): NestedAttack {
  const random = new Random(seed, 'nested algebra');
  const style = drawStyle(random);
  const { theory } = style;
  for (;;) {
    const plot = drawPlot(random, style);
    const planted = new Map(plot.roles.flatMap((role) => [...role.planted]));
    if (planted.size < style.choices || !isWellTyped(planted, theory.typed)) continue;
    const terms = plot.roles.flatMap(termsOfRole);
    const nesting = Math.max(0, ...terms.map(nestingOf));
    if (nesting === 0 || nesting > MAX_NESTING || partsOf([...terms, ...plot.known]).size > MAX_PARTS) continue;
    const run = leakingRun(plot, planted, theory);
    if (run && !hasEasierAttack(plot, planted, style)) return { ...stage(plot, run, random), seed, theory, plot, planted, nesting };
  }
}
