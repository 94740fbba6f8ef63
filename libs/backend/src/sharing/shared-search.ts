// A search starts in the main thread. If it turns out long, threads start it again, each with a share.
import { threadsThatFit } from '../address-space';
import type { Commission } from '../commission';
import type { Approximation, Exhausted, SearchContext, SearchOutcome } from '../search';
import { canStartThreads, type Crew, POLL_INTERVAL_MS } from './crew';
import { receivedTrace, type ShareReport } from './protocol';
import { Dealer, WHOLE } from './shares';

class Outlasted extends Error {}

class Overtaken extends Error {
  constructor(readonly searched: Searched) {
    super();
  }
}

export interface SharedSearch {
  readonly search: (context: SearchContext) => SearchOutcome | Approximation;
  /** Whether a first attack is not enough. */
  readonly findsShortest: boolean;
  readonly learns: boolean;
  readonly specification: string;
  readonly commission: Commission;
  readonly crew: Crew;
}

export interface Searched<Outcome = SearchOutcome | Approximation> {
  readonly outcome: Outcome;
  readonly frontier: string;
  /** Why replay refused a candidate in another thread. */
  readonly refusal?: string;
}

function alone({ search, commission: { shard } }: SharedSearch, context: SearchContext): Searched {
  const division = shard && new Dealer(shard, WHOLE);
  return { outcome: search({ ...context, division }), frontier: division?.frontier ?? '' };
}

function joined(parts: readonly Exhausted[]): Exhausted {
  return {
    kind: 'exhausted',
    cutByDepth: parts.some(({ cutByDepth }) => cutByDepth),
    cuts: parts.flatMap(({ cuts = [] }) => cuts),
    gaps: parts.flatMap(({ gaps }) => gaps),
    undecidedRules: parts.flatMap(({ undecidedRules = [] }) => undecidedRules),
    metPremises: parts.flatMap(({ metPremises = [] }) => metPremises),
    unmetPremises: parts[0]?.unmetPremises?.filter((name) => parts.every(({ unmetPremises }) => unmetPremises?.includes(name))),
  };
}

/** Nothing if the reports do not cover the search. */
export function combine(reports: readonly ShareReport[], firedRules: Set<string>): Searched<SearchOutcome> | undefined {
  const searched = reports.filter((report) => report.kind === 'searched');
  if (searched.length === 0 || searched.length < reports.length) return undefined;
  const [{ frontier }] = searched;
  const [shortest] = searched.flatMap(({ outcome }) => (outcome.kind === 'attack' ? [outcome.trace] : [])).sort((one, other) => one.steps.length - other.steps.length);
  if (shortest) return { outcome: { kind: 'attack', trace: receivedTrace(shortest) }, frontier };
  const outcome = joined(searched.flatMap((report) => (report.outcome.kind === 'exhausted' ? [report.outcome] : [])));
  if (outcome.gaps.length === 0 && searched.some((report) => report.frontier !== frontier)) return undefined;
  for (const rule of searched.flatMap((report) => [...report.firedRules])) firedRules.add(rule);
  return { outcome, frontier, refusal: searched.find(({ refusal }) => refusal !== undefined)?.refusal };
}

const settles = ({ findsShortest }: SharedSearch) => (report: ShareReport): boolean => report.kind === 'failed' || (report.outcome.kind === 'attack' && !findsShortest);

function handingOver(job: SharedSearch, context: SearchContext, deadline: number, startCrew: () => void): Searched {
  const checkpoint = (): void => {
    context.checkpoint();
    // What is left once the verdict stands is not divided.
    if (performance.now() > deadline && context.progress.settled === undefined) throw new Outlasted();
  };
  try {
    return alone(job, { ...context, checkpoint });
  } catch (thrown) {
    if (!(thrown instanceof Outlasted)) throw thrown;
  }
  startCrew();
  const reports = job.crew.waitForReports(settles(job), context);
  job.crew.dismiss();
  // A fault in a thread shows again here, where it is reported in the usual way.
  return combine(reports, context.progress.firedRules) ?? alone(job, context);
}

/** The undivided search goes on beside the threads, and whichever ends first counts. */
function racing(job: SharedSearch, context: SearchContext, deadline: number, startCrew: () => void): Searched {
  const { crew } = job;
  const { progress } = context;
  let nextLook = deadline;
  let hasStarted = false;
  const checkpoint = (): void => {
    context.checkpoint();
    if (performance.now() <= nextLook) return;
    const isSettled = progress.settled !== undefined;
    if (!hasStarted && !isSettled) startCrew();
    hasStarted = true;
    const reports = isSettled ? [] : crew.poll(settles(job));
    nextLook = reports ? Infinity : performance.now() + POLL_INTERVAL_MS;
    if (reports === undefined) return;
    const searched = isSettled ? undefined : combine(reports, progress.firedRules);
    if (searched) crew.addWorkTo(progress);
    crew.dismiss();
    if (searched) throw new Overtaken(searched);
  };
  try {
    return alone(job, { ...context, checkpoint });
  } catch (thrown) {
    if (thrown instanceof Overtaken) return thrown.searched;
    throw thrown;
  }
}

export function searchInShares(job: SharedSearch, context: SearchContext): Searched {
  const { crew: wanted } = job.commission;
  if (wanted === undefined || !canStartThreads()) return alone(job, context);
  const share = job.learns && wanted.afterSeconds > 0 ? racing : handingOver;
  const startCrew = (): void => job.crew.start(Math.min(wanted.jobs, threadsThatFit()), wanted.args, job.specification);
  return share(job, context, performance.now() + wanted.afterSeconds * 1000, startCrew);
}
