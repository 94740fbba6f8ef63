// Runs back-ends on one model, a few at a time and within one time limit.
import { EXIT, UsageError } from '@avispa/backend';
import { resultToJson, unanalysed, type Detail, type JsonResult } from '@avispa/report';
import { start, type Child } from '../children';
import { MODULES, type Module } from '../modules';
import type { Request } from './request';

export const [CL_ATSE, OFMC, SATMC, TA4SP] = ['CL-AtSe', 'OFMC', 'SATMC', 'TA4SP'].map((name) => MODULES.find((module) => module.name === name) as Module);

/** How much of the time limit a question deserves. Only a `needed` one may take all of it. */
export type Worth = 'needed' | 'second opinion' | 'nice to have';

const SHARES: Readonly<Record<Worth, number>> = { needed: 1, 'second opinion': 1 / 6, 'nice to have': 1 / 24 };
/** Below this, a share would go to starting the process. */
const LEAST_SECONDS = 5;
/** A process that has run this long lets the next one start, so that a hard goal does not hold up easy ones. */
const PATIENCE_MS = 2000;
const MOST_OVERLOAD = 3;
/** Time for a back-end to act on a Ctrl-C that the terminal sent it too. */
const FORWARDING_DELAY_MS = 300;

export const exploresAllRuns = (module: Module): boolean => module === CL_ATSE || module === OFMC;

const without = ({ name }: Module, detail: Detail, comment: string): JsonResult => resultToJson(unanalysed(detail, { backend: name, comments: [comment] }));

export class Engines {
  readonly answers: JsonResult[] = [];
  private readonly children = new Set<Child>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private young = 0;
  private isStopped = false;

  /** `deadline` is in the time of `performance.now`. */
  constructor(private readonly specification: string, private readonly request: Request, private readonly deadline: number) {}

  secondsFor(worth: Worth): number {
    return Math.min((this.deadline - performance.now()) / 1000, Math.max(LEAST_SECONDS, SHARES[worth] * this.request.seconds));
  }

  /** A back-end that fails gives an inconclusive result, so that the others still count. @throws UsageError */
  async ask(module: Module, args: readonly string[], worth: Worth): Promise<JsonResult> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.admit();
    });
    let isYoung = true;
    const age = (): void => {
      if (isYoung) this.young--;
      isYoung = false;
      this.admit();
    };
    const timer = setTimeout(age, PATIENCE_MS);
    try {
      const answer = await this.run(module, args, this.secondsFor(worth));
      this.answers.push(answer);
      return answer;
    } finally {
      clearTimeout(timer);
      this.running--;
      age();
    }
  }

  /** The back-ends that run say how far they got, and no other starts. */
  interrupt(): void {
    this.isStopped = true;
    setTimeout(() => this.children.forEach((child) => child.kill('SIGINT')), FORWARDING_DELAY_MS).unref();
  }

  /** For the ones whose answers nobody waits for. */
  dismiss(): void {
    this.isStopped = true;
    for (const child of this.children) child.kill('SIGKILL');
  }

  private admit(): void {
    const { jobs } = this.request;
    while (this.waiting.length > 0 && this.young < jobs && this.running < MOST_OVERLOAD * jobs) {
      this.young++;
      this.running++;
      this.waiting.shift()?.();
    }
  }

  private async run(module: Module, args: readonly string[], seconds: number): Promise<JsonResult> {
    if (this.isStopped) return without(module, 'INTERRUPTED', 'The search had not begun.');
    if (seconds < 0.001) return without(module, 'TIME_OUT', 'The search had not begun.');
    const { typing, megabytes, bounds, module: named = CL_ATSE } = this.request;
    const words = [
      ...(module.program.typings[typing] ?? []),
      ...['--json', '--timeout', seconds.toFixed(3)],
      ...(megabytes === undefined ? [] : ['--max-memory', String(megabytes)]),
      ...(exploresAllRuns(module) ? ['--jobs', '1'] : []),
      ...args,
      ...(module === named ? bounds : []),
    ];
    let child: Child;
    try {
      child = start(module.program, words, { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' });
    } catch (thrown) {
      return without(module, 'NOT_ANALYSED', `${module.name} could not be started: ${(thrown as Error).message}.`);
    }
    this.children.add(child);
    child.stdin?.end(this.specification);
    const { status, stdout } = await child.exit.finally(() => this.children.delete(child));
    if (status === EXIT.interrupted) return without(module, 'INTERRUPTED', 'The search had not begun.');
    if (!stdout.startsWith('{') || !stdout.endsWith('}\n')) return without(module, 'NOT_ANALYSED', `${module.name} ended with status ${status} and no result.`);
    const result = JSON.parse(stdout) as JsonResult;
    if (status === EXIT.done) return result;
    const reason = result.diagnostics.map(({ message }) => message).join(' ');
    if (status === EXIT.wrongCall && module === named) throw new UsageError(reason);
    return without(module, 'NOT_ANALYSED', `${module.name} failed: ${reason}`);
  }
}
