// Runs the search under a theory file, with replay as the judge.
import { replay, type Trace } from '@avispa/replay';
import { sourceText } from '@avispa/source';
import { search } from '../../search';
import { type Interpretation, interpreterFor } from '../index';

export const interpreted = (theory: string, specification: string, typed: boolean): Interpretation =>
  interpreterFor(sourceText('test.thy', theory))(sourceText('test.if', specification), typed);

export interface Finding {
  readonly verdict: 'SAFE' | 'UNSAFE' | 'INCONCLUSIVE';
  /** The gaps, and why replay refused a candidate. */
  readonly reasons: readonly string[];
}

export function analysed({ problem, theory }: Interpretation): Finding {
  const refusals: string[] = [];
  const confirm = (trace: Trace): boolean => {
    const outcome = replay(problem, trace, theory);
    if (outcome.kind === 'refused') refusals.push(`refused: ${outcome.reason}`);
    return outcome.kind === 'replayed';
  };
  const outcome = search(problem, { theory }, { progress: { states: 0, depth: 0, firedRules: new Set() }, checkpoint: () => undefined, confirm });
  if (outcome.kind === 'attack') return { verdict: 'UNSAFE', reasons: refusals };
  const reasons = [...outcome.gaps, ...refusals];
  return { verdict: reasons.length === 0 ? 'SAFE' : 'INCONCLUSIVE', reasons };
}
