// One thread's share of a search. The main thread keeps the limits, and replays an attack once more.
import { readProblem } from '@avispa/if';
import { sourceText } from '@avispa/source';
import type { Plan } from '../backend';
import { type Commission, toBeSearched, withGoal } from '../commission';
import { Referee } from '../referee';
import type { Progress, SearchContext } from '../search';
import { type Assignment, GAUGES, type ShareReport } from './protocol';
import { Dealer, WHOLE } from './shares';

function lower(shared: Int32Array, value: number): void {
  for (let seen = Atomics.load(shared, 0); value < seen; seen = Atomics.load(shared, 0)) Atomics.compareExchange(shared, 0, seen, value);
}

async function searchShare<View>(plan: Plan<View>, commission: Commission, { specification, thread, gauges, shortestAttack }: Assignment): Promise<ShareReport> {
  const progress: Progress = { states: 0, depth: 0, firedRules: new Set() };
  const checkpoint = (): void => {
    gauges[GAUGES.states] = progress.states;
    gauges[GAUGES.reachable] = progress.reachable ?? 0;
    gauges[GAUGES.depth] = progress.depth;
  };
  const idle: SearchContext = { progress, wantsFiredRules: commission.wantsFiredRules, checkpoint, confirm: () => false };
  await plan.load?.(sourceText('', specification), undefined);
  const given = readProblem(specification).result;
  const preparation = given && (plan.prepare?.(given, idle) ?? { kind: 'ready', problem: given });
  if (preparation?.kind !== 'ready') return { kind: 'failed' };
  const problem = withGoal(preparation.problem, commission.goal);
  const referee = new Referee(problem, plan.theory);
  const division = new Dealer(commission.shard ?? WHOLE, thread);
  const confirm: SearchContext['confirm'] = (trace) => {
    const isConfirmed = referee.confirm(trace);
    if (isConfirmed) lower(shortestAttack, trace.steps.length);
    return isConfirmed;
  };
  const outcome = plan.search?.(toBeSearched(problem, commission), { ...idle, confirm, division, lengthToBeat: () => Atomics.load(shortestAttack, 0) });
  checkpoint();
  if (outcome === undefined || outcome.kind === 'approximated') return { kind: 'failed' };
  return { kind: 'searched', outcome, frontier: division.frontier, firedRules: progress.firedRules, refusal: referee.refusal };
}

export async function serve<View>(assignment: Assignment, configure: (args: readonly string[]) => readonly [Plan<View>, Commission]): Promise<void> {
  assignment.gauges[GAUGES.started] = 1;
  try {
    assignment.port.postMessage(await searchShare(...configure(assignment.args), assignment));
  } catch {
    assignment.port.postMessage({ kind: 'failed' } satisfies ShareReport);
  }
}
