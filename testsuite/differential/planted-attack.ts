// A search through ground states cannot go both deep and wide. A single random run can: the goal is then made to fit
// the state in which it ends, so that there is an attack by construction, however unlikely its values are.
import type { Condition, Fact, Problem } from '@avispa/if';
import type { Trace } from '@avispa/replay';
import { application, constant, type Constant, MESSAGE, type Term, type Theory, variable, type Variable } from '@avispa/terms';
import { withinBudget } from './budget';
import { bindingsOf, type GroundState, World } from './oracle/world';
import { isStateFact, partsOf, problemOf, replacing, rewritePattern } from './problems';
import type { Random } from './random';

export interface Planted {
  readonly problem: Problem;
  readonly witness: Trace;
}

const RUN_BUDGET = 4000;
const NAME = 'planted';

/** Each fresh value is recorded in a fact, by which a goal can refer to it. */
function recordingFreshValues(problem: Problem): Problem {
  const record = (value: Variable): Fact => application('made', [constant(`for_${value.name}`, MESSAGE), value]);
  return problemOf({ ...problem, rules: problem.rules.map((rule) => ({ ...rule, produced: [...rule.produced, ...rule.fresh.map(record)] })) });
}

function randomRun(problem: Problem, theory: Theory, random: Random): GroundState[] {
  const run: GroundState[] = [];
  withinBudget(RUN_BUDGET, (spend) => {
    const width = random.pick(['declared', 'subterms', 'compositions', 'compositions'] as const);
    const world = new World(problem, theory, { width, spend, arrange: (alternatives) => random.shuffled(alternatives) });
    run.push(random.pick(world.initialStates()));
    const length = 2 + random.below(5);
    while (run.length <= length && world.forEachSuccessor(run[run.length - 1], (successor) => run.push(successor) > 0));
  });
  return run;
}

/** What the last steps have brought about is what takes the most work to reach. */
function latest<T>(run: readonly GroundState[], contents: (state: GroundState) => Iterable<T>, count: number, random: Random): T[] {
  const snapshots = run.map((state) => new Set(contents(state)));
  const age = (item: T): number => snapshots.filter((snapshot) => snapshot.has(item)).length;
  const gained = random.shuffled(snapshots[snapshots.length - 1]).filter((item) => !snapshots[0].has(item));
  return gained.map((item) => ({ item, rank: age(item) + random.below(3) })).sort((one, other) => one.rank - other.rank).slice(0, count).map(({ item }) => item);
}

export function plantAttack(original: Problem, theory: Theory, random: Random): Planted | undefined {
  const problem = recordingFreshValues(original);
  const run = randomRun(problem, theory, random);
  const end = run[run.length - 1];
  const known = latest(run, ({ intruder }) => intruder.analysed, 1 + random.below(3), random);
  const events = latest(run, ({ facts }) => facts.filter((fact) => !isStateFact(fact) && fact.symbol !== 'made'), random.below(3), random);
  if (known.length + events.length === 0) return undefined;

  const unnamed = [...partsOf([...known, ...events])].filter((part): part is Constant => part.kind === 'constant' && part.origin !== 'declared');
  const records = end.facts.filter(({ symbol, args }) => symbol === 'made' && unnamed.includes(args[1] as Constant));
  const names = new Map<Term, Variable>(unnamed.map((value, index) => [value, variable(`Planted${index}`, value.type)]));
  const conditions = unnamed.slice(1).flatMap((right, index): Condition[] => (random.chance(0.5) ? [{ kind: 'notEqual', left: unnamed[index], right }] : []));
  const pattern = rewritePattern({ facts: [...events, ...records], known, conditions }, replacing((part) => names.get(part)));
  return {
    problem: problemOf({ ...problem, attackStates: [{ name: NAME, pattern }] }),
    witness: { initialState: end.initialState, steps: end.steps, attackState: NAME, bindings: bindingsOf(new Map([...names].map(([value, name]) => [name, value]))) },
  };
}
