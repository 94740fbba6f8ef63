// `--verify`, `--check` and `--replay`: each file in turn, then the pictures, then the exit status.
import { BadInput, beforeFilesOnly, failureReply, LEAST_PRINTING_SECONDS, say, versionLine, wantsJson, type Reply } from '@avispa/backend';
import { goalRow, mainChart, openingLines, printMermaid, printPage, printSvg, reportLines, tableHead, totalLines, type Reviewed } from '@avispa/rendering';
import { noticeToJson, printJson, printLines, type JsonReview, type Outcome } from '@avispa/report';
import { FileError, writeFileAtomically, type SourceText } from '@avispa/source';
import { outputFolderOf } from '../locations';
import { ABOUT_OPTIONS, help } from '../options';
import { check } from './honest-check';
import { LimitReached, withinLimits } from './limits';
import { blankReview, modelOf, nameOf, readInput, type Model } from './model';
import { replay } from './replay';
import { parseRequest, type Request } from './request';
import { verify, type Audience } from './verify';

const COMMAND = 'avispa';
const [HOLDS, VIOLATED, BAD_INPUT, OPEN] = [0, 1, 2, 3];

const STATUS: Readonly<Record<Outcome, number>> = {
  holds: HOLDS, executable: HOLDS, replayed: HOLDS, attack: VIOLATED, refused: VIOLATED, 'bad-input': BAD_INPUT, hollow: OPEN, inconclusive: OPEN, stuck: OPEN,
};

/** Of several files, the gravest counts. */
const statusOf = (reviews: readonly JsonReview[]): number =>
  [BAD_INPUT, VIOLATED, OPEN].find((status) => reviews.some(({ outcome }) => STATUS[outcome] === status)) ?? HOLDS;

class Session {
  private readonly reviewed: Reviewed[] = [];
  private readonly interruption = new AbortController();

  constructor(private readonly request: Request) {}

  async run(): Promise<Reply> {
    const { files, mode, format, isCrossCheck } = this.request;
    for (const file of files) {
      const isSkipped = this.interruption.signal.aborted;
      const { review, source } = isSkipped ? { review: this.interrupted(file) } : await this.attempt(file);
      this.reviewed.push({ review, source: this.request.translate ? source : undefined });
      if (format === 'json') await this.print(printJson(review));
      else if (review.outcome !== 'bad-input' && !isSkipped) await this.tell([...reportLines(review, { isCrossCheck }), ...(files.length > 1 ? [''] : [])]);
    }
    const reviews = this.reviewed.map(({ review }) => review);
    if (files.length > 1) await this.tell(totalLines(reviews));
    return { status: statusOf(reviews), ...this.draw(mode) };
  }

  /** A reader that leaves early has seen no verdict, so that must not pass for success. */
  private print(stdout: string): Promise<void> {
    return say({ status: OPEN, stdout });
  }

  private async tell(lines: readonly string[]): Promise<void> {
    if (this.request.format === 'text') await this.print(printLines(lines));
  }

  private interrupted(file: string): JsonReview {
    return { ...blankReview(this.request.mode, nameOf(file), []), details: ['INTERRUPTED'] };
  }

  private stopped(file: string, { detail, message }: LimitReached): JsonReview {
    return { ...blankReview(this.request.mode, nameOf(file), []), details: [detail], comments: [message] };
  }

  /** @throws LimitReached */
  private drawn(print: () => string): string {
    return withinLimits(this.request, Math.max(LEAST_PRINTING_SECONDS, this.request.seconds), print);
  }

  private async attempt(file: string): Promise<Reviewed> {
    let source: SourceText | undefined;
    try {
      source = await readInput(file);
      const startedAt = performance.now();
      return { review: await this.analyse(await modelOf(source, file, this.request), startedAt), source };
    } catch (thrown) {
      if (thrown instanceof LimitReached) return { review: this.stopped(file, thrown), source };
      if (!(thrown instanceof BadInput || thrown instanceof FileError)) throw thrown;
      if (this.request.format !== 'json') await say({ ...failureReply(thrown, COMMAND, false), status: BAD_INPUT });
      const notices = thrown instanceof BadInput ? thrown.notices : [{ severity: 'error', code: 'file-access', file, message: thrown.message } as const];
      return { review: { ...blankReview(this.request.mode, nameOf(file), notices), details: ['BAD_INPUT'], outcome: 'bad-input' }, source };
    }
  }

  private async analyse(model: Model, startedAt: number): Promise<JsonReview> {
    const { mode, savedResult, goal } = this.request;
    const opening = openingLines(model.source, model.warnings.map(noticeToJson));
    if (mode !== 'verify') {
      const saved = savedResult === undefined ? undefined : await readInput(savedResult);
      const seconds = this.request.seconds - (performance.now() - startedAt) / 1000;
      const review = saved ? withinLimits(this.request, seconds, () => replay(model, saved, goal)) : check(model, this.request, seconds);
      await this.tell(opening);
      return review;
    }
    let ids: readonly string[] = [];
    const audience: Audience = {
      announce: (all) => this.tell([...opening, ...tableHead((ids = all))]),
      hear: (judged) => this.tell([goalRow(ids, judged)]),
      interruption: this.interruption.signal,
    };
    // Only a verification has something to say after Ctrl-C; at any other time it ends the process at once.
    const interrupt = (): void => this.interruption.abort();
    process.on('SIGINT', interrupt);
    return verify(model, this.request, audience, startedAt).finally(() => process.off('SIGINT', interrupt));
  }

  private draw(mode: Request['mode']): Partial<Reply> {
    const { svg, html, format } = this.request;
    const [{ review }] = this.reviewed;
    const chart = mainChart(review);
    try {
      if (html !== undefined) writeFileAtomically(html, this.drawn(() => printPage(this.reviewed)));
      if (svg !== undefined && chart) writeFileAtomically(svg, this.drawn(() => printSvg(chart)));
    } catch (thrown) {
      if (thrown instanceof LimitReached) return { status: BAD_INPUT, stderr: `${COMMAND}: The picture was not written. ${thrown.message}\n` };
      return { ...failureReply(thrown, COMMAND, false), ...(thrown instanceof FileError ? { status: BAD_INPUT } : {}) };
    }
    if (chart) return format === 'mermaid' ? { stdout: printMermaid(chart) } : {};
    const reasons = mode === 'replay' ? review.goals.flatMap(({ comments }) => comments) : [];
    return svg !== undefined || format === 'mermaid' ? { stderr: printLines([`${COMMAND}: There is no run to draw.`, ...reasons]) } : {};
  }
}

export async function review(args: readonly string[]): Promise<Reply> {
  try {
    const about = ABOUT_OPTIONS.find(({ names }) => beforeFilesOnly(args).some((word) => names.includes(word)));
    if (about) return { status: HOLDS, stdout: about.names[0] === '--help' ? help() : `${versionLine(COMMAND)}\n` };
    const request = parseRequest(args);
    if (request.outputFolder !== undefined) outputFolderOf({ file: request.files[0], outputFolder: request.outputFolder });
    return await new Session(request).run();
  } catch (thrown) {
    return failureReply(thrown, COMMAND, wantsJson(args));
  }
}
