// One analysis, from the text of an IF file to its result.
import { readProblem, type Problem, type ProblemOutcome, type Rule } from '@avispa/if';
import { noticeOf, unanalysed, type Result } from '@avispa/report';
import type { Diagnostic, SourceText } from '@avispa/source';
import type { Analysis } from './backend';
import { type Commission, toBeSearched, withGoal } from './commission';
import { conclude } from './conclude';
import type { Ending, Stop } from './ending';
import { Referee } from './referee';
import type { Progress, SearchContext } from './search';
import { Crew } from './sharing/crew';
import { asShardResult } from './sharing/shard-result';
import { type Searched, searchInShares } from './sharing/shared-search';
import type { Supervisor } from './supervisor';

/** Parsing has no checkpoints, and takes some hundred bytes for each character. */
const LARGE_TEXT = 200_000;

export interface Analysed<View> {
  readonly result: Result;
  readonly view?: View;
  /** The result's diagnostics, with their places in the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Filled in as the work goes on, because it may be cut off anywhere. */
interface Stages<View> {
  read?: ProblemOutcome;
  readAt?: number;
  prepared?: { readonly problem: Problem; readonly comments: readonly string[] };
  view?: View;
  referee?: Referee;
  searched?: Searched;
  ending?: Ending;
}

interface Work<View> {
  readonly source: SourceText;
  readonly analysis: Analysis<View>;
  readonly commission: Commission;
  readonly crew: Crew;
}

function workOn<View>(given: Problem, { source, analysis, commission, crew }: Work<View>, { progress, checkpoint }: Supervisor, stages: Stages<View>): Ending {
  // Only the search can have a candidate confirmed, as the problem is not final before it.
  const context: SearchContext = { progress, checkpoint, wantsFiredRules: commission.wantsFiredRules, confirm: (trace) => stages.referee?.confirm(trace) ?? false };
  const preparation = analysis.prepare?.(given, context) ?? { kind: 'ready', problem: given, comments: [] };
  if (preparation.kind === 'unfit') return preparation;
  const problem = withGoal(preparation.problem, commission.goal);
  stages.prepared = { ...preparation, problem };
  stages.view = analysis.inspect?.(problem, context);
  const { search, findsShortest = false, learns = false } = analysis;
  if (search === undefined) return { kind: 'unsearched' };
  stages.referee = new Referee(problem, analysis.theory);
  stages.searched = searchInShares({ search: (shared) => search(toBeSearched(problem, commission), shared), findsShortest, learns, specification: source.text, commission, crew }, context);
  return stages.referee.judge(stages.searched.outcome);
}

/** A limit takes nothing away from what was settled before it was reached. */
function endingAfter<View>(stop: Stop | undefined, { referee }: Stages<View>, { settled, firedRules }: Progress, rules: readonly Rule[]): Ending | undefined {
  if (referee?.confirmed.length) return { kind: 'attack', attacks: referee.confirmed };
  if (settled === undefined || stop?.kind === 'interrupted') return stop;
  return { ...settled, undecidedRules: rules.map(({ name }) => name).filter((name) => !firedRules.has(name)) };
}

export function analyse<View>(source: SourceText, analysis: Analysis<View>, supervisor: Supervisor, commission: Commission): Analysed<View> {
  const { progress, checkpoint } = supervisor;
  const stages: Stages<View> = {};
  const crew = new Crew();
  const startedAt = performance.now();
  const stop = supervisor.run(() => {
    if (source.text.length > LARGE_TEXT) supervisor.watchClosely();
    stages.read = readProblem(source.text);
    stages.readAt = performance.now();
    if (stages.read.result === undefined) return;
    checkpoint();
    stages.ending = workOn(stages.read.result, { source, analysis, commission, crew }, supervisor, stages);
  });
  crew.dismiss();
  const endedAt = performance.now();
  const { read, readAt = endedAt, prepared, view, referee, searched } = stages;
  const diagnostics = read?.diagnostics ?? [];
  const notices = diagnostics.map((diagnostic) => noticeOf(source, diagnostic));
  const problem = prepared?.problem ?? read?.result;
  const { shard } = commission;
  // A share that was stopped has no frontier to show.
  const ending = stages.ending ?? endingAfter(stop, stages, shard ? { ...progress, settled: undefined } : progress, problem?.rules ?? []);
  if (ending === undefined || (read && !read.result)) return { result: unanalysed('BAD_INPUT', { diagnostics: notices }), diagnostics };
  const found = conclude(ending, { problem, theory: analysis.theory, progress, commission, refusal: referee?.refusal ?? searched?.refusal });
  const whole = { ...found, comments: [...found.comments, ...(prepared?.comments ?? [])] };
  const frontier = ending.kind === 'exhausted' ? searched?.frontier : undefined;
  const { comments, hollowComments = [], ...conclusion } = shard ? asShardResult(whole, { shard, specification: source.text, frontier }) : whole;
  const { states, reachable, depth } = progress;
  const statistics = { parseSeconds: (readAt - startedAt) / 1000, searchSeconds: (endedAt - readAt) / 1000, states, reachable, depth };
  return { result: { ...conclusion, comments: [...comments, ...hollowComments], diagnostics: notices, statistics }, view, diagnostics };
}
