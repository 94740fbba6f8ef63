// SATMC as an engine. Its switches stand for its options, all of which must lead to the same verdict.
import { UNDECIDED_GUESS } from '@avispa/rules';
import { ALGEBRAIC_BOUND, type Settings } from '../../apps/satmc/src/exploration';
import { DOLEV_YAO } from '../../apps/satmc/src/grounding/intruder/abilities';
import { Planner } from '../../apps/satmc/src/planner';
import { loadCadical } from '../../apps/satmc/src/sat/cadical';
import type { SatSolver } from '../../apps/satmc/src/sat/solver';
import { search } from '../../apps/satmc/src/search';
import type { Engine } from './engines';

let solver: SatSolver | undefined;

/** WebAssembly is loaded asynchronously, so this must be awaited before the engine is asked. */
export async function loadSolver(): Promise<void> {
  solver ??= await loadCadical();
}

/** What each switch changes when it is off. Several options share one, to keep the runs few. */
const VARIANTS: Readonly<Record<string, Partial<Settings>>> = {
  'order-free': { orderFree: false, encoding: 'gp-bca', mutex: '2', optimisedIntruder: true },
  compression: { stepCompression: false, encoding: 'linear', mutex: '1' },
};

export const SATMC_AS_IT_REPORTS: Engine = {
  name: 'satmc',
  search(problem, theory, switches, context) {
    if (solver === undefined) throw new Error('loadSolver has not been awaited');
    const usual: Settings = { theory, abilities: DOLEV_YAO, solver, max: 30, encoding: 'gp-efa', mutex: '0', stepCompression: true, optimisedIntruder: false, loopWork: 0 };
    const settings = Object.keys(VARIANTS).reduce((chosen, name) => (switches[name] === false ? { ...chosen, ...VARIANTS[name] } : chosen), usual);
    return search(problem, settings, new Planner(settings, context.checkpoint), context);
  },
  reductions: Object.keys(VARIANTS),
  findsShortestAttacks: false,
  knowsFiredRules: true,
  supports: ({ typed, associative }) => typed && !associative,
  budget: 1500,
};

export const SATMC: Engine = {
  ...SATMC_AS_IT_REPORTS,
  search(...question) {
    const outcome = SATMC_AS_IT_REPORTS.search(...question);
    if (outcome.kind === 'attack') return outcome;
    // It never decides a guessed message, so that gap is a limit and no finding.
    if (outcome.gaps.includes(UNDECIDED_GUESS)) return { kind: 'exhausted', cutByDepth: true, gaps: [] };
    // The algebraic bound is not meant to hide any attack, so a SAFE under it is held to the same standard as one without.
    return { ...outcome, cuts: outcome.cuts?.filter(({ reason }) => !reason.startsWith(ALGEBRAIC_BOUND)) };
  },
};
