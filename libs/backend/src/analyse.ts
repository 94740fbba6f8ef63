// One analysis, from the text of an IF file to its result.
import { readProblem, type Problem, type ProblemOutcome } from '@avispa/if';
import { noticeOf, unanalysed, type Result } from '@avispa/report';
import type { Diagnostic, SourceText } from '@avispa/source';
import type { Analysis } from './backend';
import { conclude } from './conclude';
import type { Ending } from './ending';
import { Referee } from './referee';
import type { SearchContext } from './search';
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
  ending?: Ending;
}

function workOn<View>(given: Problem, analysis: Analysis<View>, limits: Omit<SearchContext, 'confirm'>, stages: Stages<View>): Ending {
  // Only the search can have a candidate confirmed, as the problem is not final before it.
  const context: SearchContext = { ...limits, confirm: (trace) => stages.referee?.confirm(trace) ?? false };
  const preparation = analysis.prepare?.(given, context) ?? { kind: 'ready', problem: given, comments: [] };
  if (preparation.kind === 'unfit') return preparation;
  const { problem } = (stages.prepared = preparation);
  stages.view = analysis.inspect?.(problem, context);
  if (analysis.search === undefined) return { kind: 'unsearched' };
  stages.referee = new Referee(problem, analysis.theory);
  return stages.referee.judge(analysis.search(problem, context));
}

export function analyse<View>(source: SourceText, analysis: Analysis<View>, supervisor: Supervisor, wantsFiredRules: boolean): Analysed<View> {
  const { progress, checkpoint } = supervisor;
  const stages: Stages<View> = {};
  const startedAt = performance.now();
  const stop = supervisor.run(() => {
    if (source.text.length > LARGE_TEXT) supervisor.watchClosely();
    stages.read = readProblem(source.text);
    stages.readAt = performance.now();
    if (stages.read.result === undefined) return;
    checkpoint();
    stages.ending = workOn(stages.read.result, analysis, { progress, wantsFiredRules, checkpoint }, stages);
  });
  const endedAt = performance.now();
  const { read, readAt = endedAt, prepared, view, referee } = stages;
  const diagnostics = read?.diagnostics ?? [];
  const notices = diagnostics.map((diagnostic) => noticeOf(source, diagnostic));
  const ending: Ending | undefined = stages.ending ?? (referee?.confirmed.length ? { kind: 'attack', attacks: referee.confirmed } : stop);
  if (ending === undefined || (read && !read.result)) return { result: unanalysed('BAD_INPUT', { diagnostics: notices }), diagnostics };
  const problem = prepared?.problem ?? read?.result;
  const conclusion = conclude(ending, { problem, theory: analysis.theory, progress, wantsFiredRules, refusal: referee?.refusal });
  const comments = [...conclusion.comments, ...(prepared?.comments ?? [])];
  const { states, reachable, depth } = progress;
  const statistics = { parseSeconds: (readAt - startedAt) / 1000, searchSeconds: (endedAt - readAt) / 1000, states, reachable, depth };
  return { result: { ...conclusion, comments, diagnostics: notices, statistics }, view, diagnostics };
}
