// A search divided as --shard and --jobs divide it, at a frontier small enough for random protocols to reach.
import { combine, Dealer, type SearchContext, type SearchOutcome, type ShareReport, WHOLE } from '@avispa/backend';

const SHARES = 3;
const BREADTH = 4;

export function inShares(search: (context: SearchContext) => SearchOutcome, context: SearchContext): SearchOutcome {
  const reports = Array.from({ length: SHARES }, (_, place): ShareReport => {
    const division = new Dealer({ index: place + 1, count: SHARES }, WHOLE, BREADTH);
    const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
    const statesBefore = context.progress.states;
    const checkpoint = (): void => {
      context.progress.states = statesBefore + progress.states;
      context.checkpoint();
    };
    const outcome = search({ ...context, progress, checkpoint, division });
    return { kind: 'searched', outcome, frontier: division.frontier, firedRules: progress.firedRules };
  });
  const whole = combine(reports, context.progress.firedRules);
  if (whole === undefined) throw new Error('the shares came to different frontiers');
  return whole.outcome;
}
