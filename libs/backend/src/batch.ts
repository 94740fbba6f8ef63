// The inputs of one call, analysed one after another. Each result is said as soon as it is known.
import { isBulky, unanalysed, type Result } from '@avispa/report';
import { FileError, readSourceFile, readStandardInput, type SourceText } from '@avispa/source';
import { analyse } from './analyse';
import type { Backend, Loaded, Plan } from './backend';
import { BadInput, faultsIn } from './bad-input';
import { STANDARD_INPUT, UsageError } from './command-line';
import type { Commission } from './commission';
import { conclude, explainStop } from './conclude';
import type { Stop } from './ending';
import { exitIfOrphaned } from './lifeline';
import { EXIT, failureReply, jsonReply, say, type Reply } from './reply';
import type { Limits } from './shared-options';
import { LEAST_PRINTING_SECONDS, supervised } from './supervised';
import { Supervisor } from './supervisor';

/** The origin of `performance.now`. */
const PROCESS_START = 0;

export interface Input {
  readonly file: string;
  /** What results and messages call it. */
  readonly name: string;
}

export class Batch<View> {
  private readonly results: Result[] = [];
  private status: number = EXIT.done;
  /** When the time limit of the next analysis began. */
  private startedAt = PROCESS_START;

  constructor(
    private readonly backend: Backend<View>,
    private readonly plan: Plan<View>,
    private readonly limits: Limits,
    private readonly json: boolean,
    private readonly commission: Commission,
  ) {}

  /** A faulty input does not keep the others from being analysed, but it sets the exit status, which this gives. */
  async run(inputs: readonly Input[]): Promise<number> {
    await this.sayText(this.plan.opening);
    for (const input of inputs) {
      if (!this.isInterrupted()) await this.attempt(input.name, () => this.runInput(input));
    }
    await this.sayText(this.plan.closing?.(this.results));
    return this.status;
  }

  private isInterrupted(): boolean {
    return this.results.at(-1)?.details.includes('INTERRUPTED') ?? false;
  }

  private async sayText(stdout: string | undefined): Promise<void> {
    if (!this.json) await say({ status: this.status, stdout });
  }

  private async attempt(protocol: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (thrown) {
      if (!(thrown instanceof BadInput || thrown instanceof FileError)) throw thrown;
      this.status = EXIT.badInput;
      await say(failureReply(thrown, this.backend.command, this.json, { protocol, backend: this.backend.name }));
    }
    this.startedAt = performance.now();
  }

  private async load({ file, name }: Input): Promise<Loaded> {
    const isPiped = file === STANDARD_INPUT;
    const source = { ...(isPiped ? await readStandardInput() : readSourceFile(file)), name };
    return this.plan.load?.(source, isPiped ? undefined : file) ?? { sources: [source], messages: '', notices: [] };
  }

  private async runInput(input: Input): Promise<void> {
    const supervisor = new Supervisor(this.limits, this.startedAt);
    const loading = await supervisor.waitFor(this.load(input));
    exitIfOrphaned();
    if (loading.kind !== 'done') {
      const conclusion = conclude(loading, { theory: this.plan.theory, progress: supervisor.progress });
      return this.report(unanalysed('NOT_ANALYSED', { ...conclusion, protocol: input.name }));
    }
    const loaded = loading.value;
    if (this.commission.shard && loaded.sources.length > 1) throw new UsageError('--shard divides one search; choose a goal with --goal.');
    if (!this.json) await say({ status: this.status, stderr: loaded.messages });
    for (const source of loaded.sources) {
      if (!this.isInterrupted()) await this.attempt(source.name, () => this.runSource(source, loaded));
    }
  }

  private async runSource(source: SourceText, { notices, laws = '' }: Loaded): Promise<void> {
    const { shard } = this.commission;
    const commission = { ...this.commission, shard: shard && { ...shard, settings: [this.backend.name, laws, ...shard.settings] } };
    const { result, view, diagnostics } = analyse(source, this.plan, new Supervisor(this.limits, this.startedAt), commission);
    if (result.details.includes('BAD_INPUT')) throw faultsIn('IF specification', source, diagnostics);
    return this.report({ ...result, protocol: source.name }, view, notices);
  }

  private async report(unsigned: Result, view?: View, notices: Loaded['notices'] = []): Promise<void> {
    const result = { ...unsigned, backend: this.backend.name };
    const word = (told: Result): Reply => this.replyWith(told, view, notices);
    const isHuge = result.goals.some(({ attack }) => attack && isBulky(attack));
    const worded = isHuge ? supervised(this.printingLimits(), () => word(result)) : { kind: 'done' as const, value: word(result) };
    const told = worded.kind === 'done' ? result : unprinted(result, worded);
    this.results.push(told);
    await say(worded.kind === 'done' ? worded.value : word(told));
  }

  private printingLimits(): Limits {
    const { seconds = Infinity, megabytes } = this.limits;
    return { megabytes, seconds: Math.max(LEAST_PRINTING_SECONDS, seconds - (performance.now() - this.startedAt) / 1000) };
  }

  private replyWith(result: Result, view: View | undefined, notices: Loaded['notices']): Reply {
    const stderr = this.plan.save?.(result, view);
    if (this.json) return jsonReply({ ...result, diagnostics: [...notices, ...result.diagnostics] }, this.status);
    return { status: this.status, stdout: this.plan.print(result, view), stderr };
  }
}

/** An UNSAFE always comes with its attack. */
function unprinted(result: Result, stop: Stop): Result {
  const [detail, reason] = explainStop(stop);
  const goals = result.goals.map(({ id }) => ({ id, verdict: 'INCONCLUSIVE' as const }));
  return { ...result, summary: 'INCONCLUSIVE', details: [detail], goals, comments: [reason, 'An attack was found, but it is too large to print.'] };
}
