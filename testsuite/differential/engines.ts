// The searches under test. A new one needs a row here and nothing else.
import type { SearchContext, SearchOutcome } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import { search as atseSearch } from '../../apps/cl-atse/src/search';
import { search as ofmcSearch } from '../../apps/ofmc/src/search';
import { ALL_REDUCTIONS } from '../../apps/ofmc/src/search/reductions';
import { inShares } from './in-shares';
import { SATMC } from './satmc-engine';

export interface Engine {
  readonly name: string;
  /** `switches` has an entry for each name in `reductions`. */
  search(problem: Problem, theory: Theory, switches: Readonly<Record<string, boolean>>, context: SearchContext): SearchOutcome;
  readonly reductions: readonly string[];
  readonly findsShortestAttacks: boolean;
  /** Whether `firedRules` holds only rules that can fire, and all of them once the search is exhausted. */
  readonly knowsFiredRules: boolean;
  supports(theory: Theory): boolean;
  /** The number of checkpoints after which a run is given up. */
  readonly budget: number;
  /** So many checkpoints without a new state are a stall: the search may well never end. */
  readonly budgetPerState?: number;
}

function atse(name: string, shortest: boolean): Engine {
  return {
    name,
    search: (problem, theory, { simplify = true, flows = true, unforgeable = true, symmetry = true, origins = true }, context) =>
      atseSearch(problem, { theory, loopBound: 3, overlaps: 2, simplify, shortest, optimise: { flows, unforgeable, symmetry, origins } }, context),
    reductions: [],
    findsShortestAttacks: shortest,
    knowsFiredRules: true,
    supports: () => true,
    budget: 3000,
  };
}

/** Adds the switch `undivided`, without which the search runs in shares. */
function divisible(engine: Engine): Engine {
  return {
    ...engine,
    reductions: [...engine.reductions, 'undivided'],
    search: (problem, theory, { undivided = true, ...switches }, context) =>
      undivided ? engine.search(problem, theory, switches, context) : inShares((share) => engine.search(problem, theory, switches, share), context),
  };
}

export const ENGINES: readonly Engine[] = [
  divisible({
    name: 'ofmc',
    search: (problem, theory, switches, context) => ofmcSearch(problem, { theory, reductions: { ...ALL_REDUCTIONS, ...switches } }, context),
    reductions: Object.keys(ALL_REDUCTIONS),
    findsShortestAttacks: true,
    knowsFiredRules: true,
    supports: ({ associative }) => !associative,
    budget: 1500,
    budgetPerState: 400,
  }),
  divisible({ ...atse('cl-atse', false), reductions: ['simplify', 'flows', 'unforgeable', 'symmetry', 'origins'] }),
  divisible(atse('cl-atse-short', true)),
  SATMC,
];
