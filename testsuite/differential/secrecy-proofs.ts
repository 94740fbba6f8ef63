// TA4SP's proofs against everything that can show a leak: the other engines, also with more sessions, random ground runs,
// and its own under-approximation.
import { roleInstancesOf, type SearchContext, withCopies } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { replay } from '@avispa/replay';
import { application, MESSAGE, type Theory, variable, variablesOf } from '@avispa/terms';
import { ATTACK_THEORY, hunt } from '../../apps/ta4spv2/src/attack';
import { ladderOf } from '../../apps/ta4spv2/src/ladder';
import { prove } from '../../apps/ta4spv2/src/proof';
import { askEngine, askWitness } from './answers';
import { ENGINES } from './engines';
import { generate } from './generator';
import { type Feature, FEATURES } from './generator/features';
import { ifText } from './if-text';
import { plantAttack } from './planted-attack';
import { problemOf } from './problems';
import { Random } from './random';

export interface ProofTrial {
  /** Rows for a `Summary`. */
  readonly tallies: readonly string[];
  /** The IF of each problem with a proof and an attack. */
  readonly falseProofs: readonly string[];
}

const WITH_ROOTS: Theory = { typed: true, roots: true };
const TYPED_FEATURES = FEATURES.filter((feature) => feature !== 'untyped');
const SEARCHES = ENGINES.filter(({ name }) => name === 'ofmc' || name === 'cl-atse');
const [PLANTED_ATTACKS, LEVEL, SHARE] = [3, 16, 30_000];

/** Every rung gets its turn unless an earlier one gives a proof, so a false proof by any of them shows. */
const LADDER = ladderOf({ twoAgents: true, coarser: true }).map((rung) => ({ ...rung, share: SHARE, isRetreat: false }));

const contextOf = (confirm: SearchContext['confirm'] = () => false): SearchContext => ({ progress: { states: 0, depth: 0, firedRules: new Set() }, checkpoint: () => undefined, confirm });

export const isProved = (problem: Problem): boolean => [...prove(problem, LADDER, contextOf()).values()].some(({ kind }) => kind === 'proved');

/** The generator's own secrecy goal, or else one about some value that a role holds. */
function withSecrecyGoal(problem: Problem, random: Random): Problem {
  if (problem.attackStates[0].name.startsWith('secrecy')) return problem;
  const chosen = random.pick(problem.rules);
  const held = [...variablesOf(chosen.produced)].filter(({ type }) => !['agent', 'nat', 'set'].includes(type.name));
  const [value, secret] = [random.pick(held.length > 0 ? held : [...variablesOf(chosen.produced)]), variable('MGoal', MESSAGE)];
  return problemOf({
    ...problem,
    rules: problem.rules.map((rule) => (rule === chosen ? { ...rule, produced: [...rule.produced, application('hidden', [value])] } : rule)),
    attackStates: [{ name: 'secrecy_of_value', pattern: { facts: [application('hidden', [secret])], known: [secret], conditions: [] } }],
  });
}

function withMoreSessions(problem: Problem, count: number, random: Random): Problem {
  const [initial] = problem.initialStates;
  const instances = roleInstancesOf(problem, initial);
  return withCopies(problem, initial, random.shuffled([...instances, ...instances]).slice(0, count)).problem;
}

function isHunted(problem: Problem): boolean {
  const context = contextOf((candidate) => replay(withCopies(problem, problem.initialStates[0], candidate.copied ?? []).problem, candidate, ATTACK_THEORY).kind === 'replayed');
  return hunt(problem, LEVEL, context).attacked.size > 0;
}

/** Goals that a random run reaches. One that names a copy's number or set means nothing without the copy. */
function plantedGoals(problem: Problem, random: Random): Problem[] {
  return Array.from({ length: PLANTED_ATTACKS }, (_, copies) => copies).flatMap((copies) => {
    const enlarged = withMoreSessions(problem, copies, random);
    const planted = plantAttack(enlarged, WITH_ROOTS, random);
    if (!planted || !askWitness({ problem: planted.problem, theory: WITH_ROOTS }, planted.witness).attack) return [];
    const original = problemOf({ ...planted.problem, initialStates: problem.initialStates });
    return original.constants.some((atom) => enlarged.constants.includes(atom) && !problem.constants.includes(atom)) ? [] : [original];
  });
}

export function tryProofs(seed: number, features: readonly Feature[] = TYPED_FEATURES): ProofTrial {
  const random = new Random(seed, 'secrecy proofs');
  const problem = withSecrecyGoal(generate(seed, features).problem, random);
  const leaks = (asked: Problem): boolean => SEARCHES.some((engine) => askEngine(engine, { problem: asked, theory: WITH_ROOTS }, 1).verdict === 'attack');
  const leak = leaks(problem) ? 'leaks' : [2, 4].some((copies) => leaks(withMoreSessions(problem, copies, random))) ? 'leaks with more sessions' : 'no leak known';
  const [proved, hunted] = [isProved(problem), isHunted(problem)];
  const planted = plantedGoals(problem, random);
  return {
    tallies: [`${leak}/${proved ? 'proved' : hunted ? 'attacked' : 'undecided'}`, ...planted.map(() => 'planted goals/tried')],
    falseProofs: [...(proved && (hunted || leak !== 'no leak known') ? [problem] : []), ...planted.filter(isProved)].map((wrong) => `% Seed ${seed}\n${ifText(wrong)}`),
  };
}
