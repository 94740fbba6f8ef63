// One analysis, from the text of an IF file to its result.
import { readProblem, type ProblemOutcome } from '@avispa/if';
import { noticeOf, unanalysed, type Result } from '@avispa/report';
import type { Diagnostic, SourceText } from '@avispa/source';
import type { Analysis } from './backend';
import { conclude } from './conclude';
import type { Ending } from './ending';
import { Referee } from './referee';
import type { Supervisor } from './supervisor';

/** Parsing has no checkpoints, and takes some hundred bytes for each character. */
const LARGE_TEXT = 200_000;

export interface Analysed {
  readonly result: Result;
  /** The result's diagnostics, with their places in the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Filled in as the work goes on, because it may be cut off anywhere. */
interface Stages {
  read?: ProblemOutcome;
  readAt?: number;
  referee?: Referee;
  ending?: Ending;
}

export function analyse(source: SourceText, { theory, search }: Analysis, supervisor: Supervisor, wantsFiredRules: boolean): Analysed {
  const { progress, checkpoint } = supervisor;
  const stages: Stages = {};
  const startedAt = performance.now();
  const stop = supervisor.run(() => {
    if (source.text.length > LARGE_TEXT) supervisor.watchClosely();
    stages.read = readProblem(source.text);
    stages.readAt = performance.now();
    const problem = stages.read.result;
    if (problem === undefined) return;
    checkpoint();
    const referee = (stages.referee = new Referee(problem, theory));
    stages.ending = referee.judge(search(problem, { progress, wantsFiredRules, checkpoint, confirm: (trace) => referee.confirm(trace) }));
  });
  const endedAt = performance.now();
  const { read, readAt = endedAt, referee } = stages;
  const diagnostics = read?.diagnostics ?? [];
  const notices = diagnostics.map((diagnostic) => noticeOf(source, diagnostic));
  const ending: Ending | undefined = referee?.confirmed ? { kind: 'attack', run: referee.confirmed.run } : (stages.ending ?? stop);
  if (ending === undefined || (read && !read.result)) return { result: unanalysed('BAD_INPUT', { diagnostics: notices }), diagnostics };
  const conclusion = conclude(ending, { problem: read?.result, theory, progress, wantsFiredRules, refusal: referee?.refusal });
  const { states, reachable, depth } = progress;
  const statistics = { parseSeconds: (readAt - startedAt) / 1000, searchSeconds: (endedAt - readAt) / 1000, states, reachable, depth };
  return { result: { ...conclusion, diagnostics: notices, statistics }, diagnostics };
}
