// Lets a cast play its parts on the real rules, in the order of the abstract derivation first, until the goal is violated.
import { type Candidate, withCopies } from '@avispa/backend';
import { type MatchContext, matches } from '@avispa/execution';
import type { AttackState, Fact, InitialState, Problem } from '@avispa/if';
import { initialConstraints, settle } from '@avispa/intruder';
import { renamePattern } from '@avispa/rules';
import { IDENTITY, type Term } from '@avispa/terms';
import { type Cast, keyOfPart } from './casts';
import { grounded, successorsOf, type SymbolicRun } from './symbolic-run';

export interface Rehearsal {
  readonly problem: Problem;
  readonly initial: InitialState;
  readonly goal: AttackState;
  readonly cast: Cast;
  readonly stage: MatchContext;
  confirm(candidate: Candidate): boolean;
}

interface Scene {
  readonly run: SymbolicRun;
  /** For each part: the steps taken, and from the first on the number of the instance that plays it. */
  readonly places: readonly { readonly taken: number; readonly number?: Term }[];
  readonly copied: readonly Fact[];
}

function isAttacked({ run, copied }: Scene, { initial, goal, stage, confirm }: Rehearsal): boolean {
  const { query, values } = renamePattern(goal.pattern, '@goal', stage.theory);
  return matches({ query, substitution: IDENTITY, removed: [] }, run.facts, run.constraints, stage).some((solution) =>
    settle(solution, stage, ({ substitution }) => confirm({ initialState: initial.name, attackState: goal.name, copied, ...grounded(run, values, substitution) })));
}

/** The first part of an instance is played by the instance itself, and each later one by a new copy. */
function entering(scene: Scene, index: number, { problem, initial, cast }: Rehearsal): Scene {
  const { instance } = cast[index];
  if (instance === undefined || scene.places[index].taken > 0) return scene;
  const playedBy = (number: Term | undefined): Scene['places'] => scene.places.with(index, { taken: 0, number });
  if (!cast.some((other, place) => other.instance === instance && scene.places[place].taken > 0)) return { ...scene, places: playedBy(instance.args.at(-1)) };
  const copied = [...scene.copied, instance];
  const copy = withCopies(problem, initial, copied).copies.at(-1)!;
  return { run: { ...scene.run, facts: [...scene.run.facts, ...copy.facts] }, places: playedBy(copy.instance), copied };
}

function playsOn(scene: Scene, rehearsal: Rehearsal): boolean {
  const { cast, stage } = rehearsal;
  stage.checkpoint();
  if (isAttacked(scene, rehearsal)) return true;
  const waitsForTwin = (index: number): boolean =>
    scene.places[index].taken === 0 && cast.some((other, place) => place < index && scene.places[place].taken === 0 && keyOfPart(other) === keyOfPart(cast[index]));
  const cues = cast.flatMap(({ steps }, index) => (waitsForTwin(index) ? [] : steps.slice(scene.places[index].taken).slice(0, 1).map((step) => ({ ...step, index }))));
  return cues.sort((one, other) => one.rank - other.rank).some(({ rule, index }) => {
    const { run, places, copied } = entering(scene, index, rehearsal);
    const { taken, number } = places[index];
    const isAllowed = ({ symbol, args }: Fact): boolean => symbol !== cast[index].instance?.symbol || args.at(-1) === number;
    return successorsOf(run, rule, isAllowed, stage).some((next) => playsOn({ run: next, places: places.with(index, { taken: taken + 1, number }), copied }, rehearsal));
  });
}

/** True if an attack was confirmed. */
export function rehearse(rehearsal: Rehearsal): boolean {
  const { initial, cast, stage } = rehearsal;
  const run = { constraints: initialConstraints(stage.theory, initial.known), substitution: IDENTITY, facts: initial.facts, steps: [] };
  return playsOn({ run, places: cast.map(() => ({ taken: 0 })), copied: [] }, rehearsal);
}
