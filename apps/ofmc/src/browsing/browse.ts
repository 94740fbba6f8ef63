// Walks down the search tree. No reduction applies, so every run has a path.
import { UsageError, type SearchContext } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import { NO_REDUCTIONS } from '../search/reductions';
import { StateSpace, type SpaceContext } from '../search/state-space';
import { viewOf, type NodeView } from './node-view';

/** With several initial states, the root only offers the choice between them. */
export type PathView = NodeView | { readonly kind: 'start'; readonly initialStates: readonly string[] };

function follow<Node>(successors: readonly Node[], path: readonly number[], position: number): Node {
  if (path[position] < successors.length) return successors[path[position]];
  const node = position === 0 ? 'the root' : `the node -p ${path.slice(0, position).join(' ')}`;
  const offered = ['no successor', 'only the successor 0'][successors.length] ?? `only the successors 0 to ${successors.length - 1}`;
  throw new UsageError(`There is no node -p ${path.slice(0, position + 1).join(' ')}: ${node} has ${offered}.`);
}

/** @throws UsageError */
export function browse(problem: Problem, path: readonly number[], theory: Theory, { checkpoint }: SearchContext): PathView {
  const { initialStates, constants } = problem;
  const hasChoice = initialStates.length > 1;
  if (hasChoice && path.length === 0) return { kind: 'start', initialStates: initialStates.map(({ name }) => name) };
  const gaps = new Set<string>();
  const context: SpaceContext = { theory, constants, reductions: NO_REDUCTIONS, firedRules: new Set(), checkpoint, reportGap: (gap) => gaps.add(gap) };
  const space = new StateSpace(problem, hasChoice ? follow(initialStates, path, 0) : initialStates[0], context);
  let state = space.root;
  for (let position = hasChoice ? 1 : 0; position < path.length; position++) state = follow(space.successors(state), path, position);
  const successors = space.successors(state);
  return viewOf(state, successors, [...gaps]);
}
