// Which transitions can fire, and which goals have something to check.
import { type Course, goalsOf, isDoubtAboutFiring, isExercised, premisesOf, Sightings } from '@avispa/backend';
import { nameOfRule } from '@avispa/execution';
import type { Problem } from '@avispa/if';
import type { JsonResult, JsonReview } from '@avispa/report';
import { exploresAllRuns, type Engines } from './engines';
import { honestTheoryOf } from './honest-check';
import { unlessLimited } from './limits';
import { race, type Standing } from './race';
import type { Request } from './request';

export interface Reachability extends Pick<JsonReview, 'deadTransitions' | 'unfiredTransitions' | 'partlyDead' | 'comments'> {
  exercised(goal: string): boolean | null;
}

const hasEnded = ({ details }: JsonResult): boolean => details.includes('BOUNDED_NUMBER_OF_SESSIONS');

/** A bound does not matter if everything was seen within it. */
function standingOf(result: JsonResult, checked: readonly string[]): Standing {
  const { complete, comments, goals, unfiredTransitions } = result;
  if (!hasEnded(result)) return 'open';
  const hasOpenGoal = goals.some(({ id, exercised }) => exercised === null && checked.includes(id));
  const hasDoubts = hasOpenGoal || comments.some(isDoubtAboutFiring);
  if (complete) return hasDoubts ? 'open' : 'complete';
  return hasDoubts || unfiredTransitions.length > 0 ? 'bounded' : 'complete';
}

/** The best answer comes first. */
async function search(engines: Engines, request: Request, checked: readonly string[]): Promise<JsonResult[]> {
  const { module, goal } = request;
  const args = ['--reach', ...(goal === undefined ? [] : ['--goal', goal])];
  if (module && exploresAllRuns(module)) return [await engines.ask(module, args, 'needed')];
  const answers = await race(engines, request, { args, standingOf: (result) => standingOf(result, checked) });
  const rank = (result: JsonResult): number => (standingOf(result, checked) === 'complete' ? 0 : result.complete ? 1 : hasEnded(result) ? 2 : 3);
  return answers.toSorted((one, other) => rank(one) - rank(other));
}

function commentsOn(result: JsonResult | undefined, unseen: readonly string[]): string[] {
  if (result === undefined) return [];
  if (!hasEnded(result)) return [`It was not decided which transitions can fire (${result.details.join(', ')}), so some may be dead.`];
  return result.comments.filter((comment) => isDoubtAboutFiring(comment) && unseen.some((name) => comment.toLowerCase().startsWith(`${name.toLowerCase()} `)));
}

/** If the honest runs show all that is asked, no search is needed. */
export async function reachabilityOf(problem: Problem, honestRuns: readonly Course[], engines: Engines, request: Request): Promise<Reachability> {
  const theory = honestTheoryOf(request);
  const sightings = new Sightings({ ...problem, premises: problem.attackStates.flatMap(premisesOf) }, theory);
  // What a limit leaves unseen is searched for.
  unlessLimited(request, engines.secondsFor('nice to have'), () => {
    for (const run of honestRuns) if (!sightings.isComplete) sightings.note(run);
  });
  const fired = sightings.firedRules;
  const goals = goalsOf(problem).filter(({ attackStates }) => attackStates.length > 0);
  const known = new Map(goals.map((goal) => [goal.id, isExercised(goal, problem, theory, { met: sightings.met, unmet: [], mayFire: problem.rules })]));
  const unseen = problem.rules.filter(({ name, isImplied }) => !fired.has(name) && !isImplied);
  const isAllKnown = unseen.length === 0 && ![...known.values()].includes(undefined);
  const results = isAllKnown ? [] : await search(engines, request, [...known.keys()]);
  const result = results.at(0);
  const [deadTransitions, unfiredTransitions] = [result?.deadTransitions ?? [], result?.unfiredTransitions ?? []].map((rules) => rules.filter(({ step }) => !fired.has(step)));
  const idle = new Set([...deadTransitions, ...unfiredTransitions].map(({ step }) => step));
  const live = new Set(problem.rules.filter(({ name }) => !idle.has(name)).map(nameOfRule));
  const searched = (id: string): (boolean | null)[] => results.map((answer) => answer.goals.find((goal) => goal.id === id)?.exercised ?? null);
  return {
    deadTransitions,
    unfiredTransitions,
    partlyDead: problem.rules.filter((rule) => idle.has(rule.name) && live.has(nameOfRule(rule))).map(({ name }) => name),
    comments: unseen.length === 0 ? [] : commentsOn(result, unseen.map(nameOfRule)),
    exercised: (id) => known.get(id) ?? exercisedBy(searched(id)),
  };
}

/** A run that replays outweighs a search that found none. */
export function exercisedBy(answers: readonly (boolean | null)[]): boolean | null {
  if (answers.includes(true)) return true;
  return answers.includes(false) ? false : null;
}
