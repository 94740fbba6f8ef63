// Breadth-first search through all ground states: every order of the steps and every value of the pools.
import type { Problem } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import type { Term, Theory } from '@avispa/terms';
import { withinBudget } from '../budget';
import type { Width } from './pool';
import { type GroundState, World } from './world';

export interface GroundResult {
  readonly attack?: Trace;
  /** Whether no run was passed over: then the attack is a shortest one, or there is none and no other rule can fire. */
  readonly isExact: boolean;
  readonly firedRules: ReadonlySet<string>;
}

const idsOf = (terms: readonly Term[]): string => Int32Array.from(terms, ({ id }) => id).sort().join();

function explore(world: World, maxDepth: number, firedRules: Set<string>): { attack?: Trace } {
  const seen = new Set<string>();
  const queue: GroundState[] = [];
  let attack: Trace | undefined;
  const reach = (state: GroundState): boolean => {
    const key = `${idsOf(state.facts)} ${idsOf(state.intruder.messages)}`;
    if (seen.has(key)) return false;
    seen.add(key);
    if (state.steps.length < maxDepth) queue.push(state);
    attack = world.attackIn(state);
    return attack !== undefined;
  };
  if (world.initialStates().some(reach)) return { attack };
  for (const state of queue) if (world.forEachSuccessor(state, (successor, { name }) => firedRules.add(name) && reach(successor))) break;
  return { attack };
}

function searchWith(width: Width, maxDepth: number, problem: Problem, theory: Theory, budget: number): GroundResult & { readonly ended: boolean } {
  const firedRules = new Set<string>();
  const result = withinBudget(budget, (spend) => {
    const world = new World(problem, theory, { width, spend, arrange: (alternatives) => alternatives });
    return { ...explore(world, maxDepth, firedRules), isExact: world.isComplete, ended: true };
  });
  return { isExact: false, ended: false, ...result, firedRules };
}

/** Widens the pools for as long as the search gets to its end without an answer. */
export function groundSearch(problem: Problem, theory: Theory, budget: number): GroundResult {
  const widths: readonly Width[] = theory.typed ? ['declared', 'compositions'] : ['declared', 'subterms', 'compositions'];
  const firedRules = new Set<string>();
  for (const width of widths) {
    const result = searchWith(width, Infinity, problem, theory, budget);
    for (const name of result.firedRules) firedRules.add(name);
    if (result.attack || result.isExact || !result.ended) return { ...result, firedRules };
  }
  return { isExact: false, firedRules };
}

const GLANCE = 2000;

/** A cheap look, whose "no" means nothing. */
export function hasAttackWithin(steps: number, problem: Problem, theory: Theory): boolean {
  return searchWith('declared', steps, problem, theory, GLANCE).attack !== undefined;
}
