// Which transitions can fire, and which goals have something to check.
import { goalsOf, isExercised } from '@avispa/backend';
import { nameOfRule } from '@avispa/execution';
import type { Problem } from '@avispa/if';
import type { JsonResult, JsonReview } from '@avispa/report';
import { CL_ATSE, exploresAllRuns, OFMC, type Engines } from './engines';
import type { Request } from './request';

export interface Reachability extends Pick<JsonReview, 'deadTransitions' | 'unfiredTransitions' | 'partlyDead' | 'comments'> {
  exercised(goal: string): boolean | null;
}

const hasEnded = ({ details }: JsonResult): boolean => details.includes('BOUNDED_NUMBER_OF_SESSIONS');

/** OFMC has no bound on loops, so it may settle what CL-AtSe's bound leaves open. */
async function search(engines: Engines, { module }: Request): Promise<JsonResult> {
  if (module && exploresAllRuns(module)) return engines.ask(module, ['--reach'], 'needed');
  const first = await engines.ask(CL_ATSE, ['--reach'], 'needed');
  if (first.complete || (hasEnded(first) && first.unfiredTransitions.length === 0)) return first;
  const second = await engines.ask(OFMC, ['--reach'], hasEnded(first) ? 'nice to have' : 'needed');
  return second.complete || (hasEnded(second) && !hasEnded(first)) ? second : first;
}

/** `fired` are the rules that honest runs take. If those are all, no search is needed. */
export async function reachabilityOf(problem: Problem, fired: ReadonlySet<string>, engines: Engines, request: Request): Promise<Reachability> {
  const isSeen = (id: string): boolean => goalsOf(problem).some((goal) => goal.id === id && isExercised(goal, problem, fired));
  const result = problem.rules.every(({ name }) => fired.has(name)) ? undefined : await search(engines, request);
  const [deadTransitions, unfiredTransitions] = [result?.deadTransitions ?? [], result?.unfiredTransitions ?? []].map((rules) => rules.filter(({ step }) => !fired.has(step)));
  const idle = new Set([...deadTransitions, ...unfiredTransitions].map(({ step }) => step));
  const live = new Set(problem.rules.filter(({ name }) => !idle.has(name)).map(nameOfRule));
  const isEventless = (id: string): boolean => goalsOf(problem).some((goal) => goal.id === id && isExercised(goal, problem, new Set(problem.rules.map(({ name }) => name))) === false);
  return {
    deadTransitions,
    unfiredTransitions,
    partlyDead: problem.rules.filter((rule) => idle.has(rule.name) && live.has(nameOfRule(rule))).map(({ name }) => name),
    comments: result === undefined || hasEnded(result) ? [] : [`It was not decided which transitions can fire (${result.details.join(', ')}), so some may be dead.`],
    exercised: (id) => isSeen(id) || (!isEventless(id) && (result?.goals.find((goal) => goal.id === id)?.exercised ?? null)),
  };
}
