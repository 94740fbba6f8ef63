// OFMC's method: a forward search over the states of the IF, in which the intruder's messages stay symbolic.
import { type Question, type SearchContext, type SearchOutcome, Sightings } from '@avispa/backend';
import type { MatchContext } from '@avispa/execution';
import type { Trace } from '@avispa/replay';
import { testsIgnorance } from '@avispa/rules';
import type { Term, Theory } from '@avispa/terms';
import { AttackFinder } from './attacks';
import { intruderOf } from './intruder';
import { Observer } from './observer';
import { ALL_REDUCTIONS, NO_REDUCTIONS, type Reductions } from './reductions';
import { type State, stepsOf } from './state';
import { type SpaceContext, StateSpace } from './state-space';
import { explore, type Tree } from './strategy';

export interface SearchOptions {
  readonly theory: Theory;
  /** The number of steps in the longest run to look at. */
  readonly maxDepth?: number;
  readonly reductions?: Reductions;
}

interface Node {
  readonly space: StateSpace;
  readonly state: State;
}

const MAX_BREADTH = 20_000;

function describeNode({ state }: Node): string {
  return [...stepsOf(state).map(({ offer }) => offer.source.rule.name), ...state.threads.map(({ local }) => local.id)].join(' ');
}

/** A law may tell apart the names that symmetry takes to be interchangeable. */
function namesConstants({ algebra }: Theory): boolean {
  if (algebra === undefined) return false;
  const { publicConstants, cancellations, equations, analyses } = algebra.laws;
  const holdsConstant = (term: Term): boolean => (term.kind === 'application' ? term.args.some(holdsConstant) : term.kind === 'constant');
  const analysed = analyses.flatMap(({ pattern, guard = [], needed, learnt }) => [pattern, ...guard, ...needed, learnt]);
  return [...publicConstants, ...cancellations.flat(), ...equations.flat(), ...analysed].some(holdsConstant);
}

export function search(problem: Question, options: SearchOptions, { progress, checkpoint, confirm, division, lengthToBeat }: SearchContext): SearchOutcome {
  const gaps = new Set<string>();
  const asked = options.reductions ?? ALL_REDUCTIONS;
  const wanted = namesConstants(options.theory) ? { ...asked, symmetry: false } : asked;
  const reportGap = (reason: string): void => void gaps.add(reason);
  const matching: MatchContext = { theory: { ...options.theory, reportGap }, constants: problem.constants, checkpoint, reportGap };
  const sightings = new Sightings(problem, options.theory, progress.firedRules);
  const observer = new Observer(sightings, matching);
  const context: SpaceContext = {
    ...matching,
    // The reductions rest on more knowledge never hindering the intruder.
    reductions: testsIgnorance(problem) ? { ...NO_REDUCTIONS, idleSteps: wanted.idleSteps } : wanted,
    firedRules: progress.firedRules,
    observer,
  };
  // The reductions must spare the premises as they do the attack states.
  const sought = { ...problem, attackStates: [...problem.attackStates, ...sightings.open] };
  const isAnswered = (): boolean => problem.attackStates.length === 0 && sightings.isComplete;
  const attacks = new AttackFinder(problem.attackStates, context, confirm);
  const tree: Tree<Node, Trace> = {
    roots: problem.initialStates.map((initial) => new StateSpace(sought, initial, context)).map((space) => ({ space, state: space.root })),
    children: ({ space, state }) => (isAnswered() ? [] : space.successors(state)).map((successor) => ({ space, state: successor })),
    visit: ({ space, state }, depth) => {
      checkpoint();
      progress.states++;
      progress.depth = Math.max(progress.depth, depth);
      observer.noteState(space.initial, state);
      return attacks.find(space.initial, state);
    },
    share: division && { breadth: division.breadth, pick: (level) => division.deal(level, describeNode) },
  };
  const maxDepth = (): number => Math.min(options.maxDepth ?? Infinity, (lengthToBeat?.() ?? Infinity) - 1);
  const result = explore(tree, { maxDepth, maxBreadth: MAX_BREADTH });
  if (result.goal) return { kind: 'attack', trace: result.goal };
  return { kind: 'exhausted', cutByDepth: result.cutByDepth, gaps: [...new Set([...intruderOf(options.theory).gaps, ...gaps])], ...observer.findings };
}
