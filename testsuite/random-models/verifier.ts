// `avispa --verify --json` on the text of a model, in this process or by the executable.
import path from 'node:path';
import { BadInput } from '@avispa/backend';
import type { JsonReview } from '@avispa/report';
import { sourceText } from '@avispa/source';
import { execa } from 'execa';
import { blankReview, modelOf } from '../../apps/avispa/src/review/model';
import { parseRequest } from '../../apps/avispa/src/review/request';
import { verify } from '../../apps/avispa/src/review/verify';
import { performance } from './in-process/clock';
import type { Options } from './options';

const FILE = '-';

async function inThisProcess(text: string, args: readonly string[]): Promise<JsonReview> {
  const [request, startedAt] = [parseRequest(args), performance.now()];
  const ignore = (): Promise<void> => Promise.resolve();
  try {
    const model = await modelOf(sourceText('stdin', text), FILE, request);
    return await verify(model, request, { announce: ignore, hear: ignore, interruption: new AbortController().signal }, startedAt);
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    return { ...blankReview('verify', 'stdin', thrown.notices), outcome: 'bad-input' };
  }
}

async function byExecutable(text: string, args: readonly string[], folder: string): Promise<JsonReview> {
  const { stdout, stderr, exitCode } = await execa(path.resolve(folder, 'avispa'), args, { input: text, reject: false });
  if (exitCode === undefined || exitCode > 3) throw new Error(`avispa ended with status ${exitCode}: ${stderr}${stdout}`);
  return JSON.parse(stdout) as JsonReview;
}

/** @throws if the product fails */
export function reviewOf(text: string, { bin, flags, timeout }: Options): Promise<JsonReview> {
  const args = [FILE, '--verify', '--json', `--timeout=${timeout}`, ...flags];
  // The programs of this process share one thread, so none gains by waiting for another.
  return bin === undefined ? inThisProcess(text, [...args, '--jobs=8']) : byExecutable(text, args, bin);
}
