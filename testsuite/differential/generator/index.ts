import type { Problem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import { hasAttackWithin } from '../oracle/search';
import { replacing, rewriteProblem } from '../problems';
import { Random } from '../random';
import { isWellFormed } from '../well-formed';
import { Draft } from './draft';
import { drawFeatures, type Feature, FEATURES } from './features';
import { addGoal } from './goals';
import { addEquality, addInequality, addSetOperations } from './guards';
import { makeRoles } from './roles';
import { initialStateOf, rulesOf } from './scenario';

export interface Protocol {
  readonly problem: Problem;
  readonly theory: Theory;
  readonly features: ReadonlySet<Feature>;
}

const normalise = replacing(() => undefined);

function makeProblem(draft: Draft): Problem {
  const { random, features } = draft;
  const roles = makeRoles(draft);
  const attackStates = addGoal(draft, roles);
  const elements = features.has('sets') ? addSetOperations(draft, roles) : [];
  for (const role of random.shuffled(roles).slice(random.below(2))) {
    if (features.has('equalities')) addEquality(draft, role);
    if (features.has('inequalities')) addInequality(draft, role);
  }
  return rewriteProblem({ initialStates: [initialStateOf(draft, roles, elements)], rules: roles.flatMap(rulesOf), attackStates }, normalise);
}

/**
 * Random protocols mostly fall in a step or two or not at all, and neither tests much. So most seeds draw again
 * while the attack is that short, and some keep drawing for a while in the hope of a longer one.
 */
export function generate(seed: number, allowed: readonly Feature[] = FEATURES): Protocol {
  const random = new Random(seed, 'protocol');
  const features = drawFeatures(random, allowed);
  const theory = { typed: !features.has('untyped'), roots: random.chance(0.5) };
  const tooShort = random.weighted([[1, 0], [5, 1], [14, 2]]);
  for (let patience = random.pick([0, 0, 8]); ; ) {
    const problem = makeProblem(new Draft(random, features));
    if (!isWellFormed(problem) || hasAttackWithin(tooShort, problem, theory)) continue;
    if (patience-- === 0 || hasAttackWithin(Infinity, problem, theory)) return { problem, theory, features };
  }
}
