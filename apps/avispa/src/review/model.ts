// One input, read once and translated.
import { BadInput, EXIT, faultsIn, STANDARD_INPUT, translatorNotices } from '@avispa/backend';
import { readProblem, type Problem, type ProblemOutcome } from '@avispa/if';
import { noticeOf, noticeToJson, resultToJson, unanalysed, type JsonGoal, type JsonReview, type JsonReviewedGoal, type Notice } from '@avispa/report';
import { readSourceFile, readStandardInput, writeFileAtomically, type SourceText } from '@avispa/source';
import { orderly, start } from '../children';
import { ifFileOf } from '../locations';
import { HLPSL2IF } from '../modules';
import { exitWithinLimits, withinLimits } from './limits';
import type { Request } from './request';

export interface Model {
  readonly source: SourceText;
  /** The text of its IF. */
  readonly specification: string;
  readonly problem: Problem;
  readonly warnings: readonly Notice[];
}

/** A shorter IF is read in a moment. */
const LARGE_TEXT = 100_000;

export const nameOf = (file: string): string => (file === STANDARD_INPUT ? 'stdin' : file);

/** @throws FileError */
export async function readInput(file: string): Promise<SourceText> {
  return { ...(file === STANDARD_INPUT ? await readStandardInput() : readSourceFile(file)), name: nameOf(file) };
}

async function translate(source: SourceText, request: Request, deadline: number): Promise<Pick<Model, 'specification' | 'warnings'>> {
  const translator = start(HLPSL2IF, request.warnings ? [] : ['--nowarnings'], { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' });
  translator.stdin?.end(source.text);
  const { status, stdout, stderr } = orderly(await exitWithinLimits(translator, request, deadline), HLPSL2IF);
  const notices = translatorNotices(stderr, source.name, status !== EXIT.done);
  if (status === EXIT.done) return { specification: stdout, warnings: notices };
  throw new BadInput(stderr.replace(/^%% Translation of.*/, () => `%% Translation of ${source.name.replace(/\p{Cc}/gu, ' ')}`), notices);
}

/** The file's time limit begins with this. @throws BadInput, FileError, LimitReached */
export async function modelOf(source: SourceText, file: string, request: Request): Promise<Model> {
  const { outputFolder } = request;
  const deadline = performance.now() + request.seconds * 1000;
  const translation = request.translate ? await translate(source, request, deadline) : undefined;
  const specification = translation?.specification ?? source.text;
  const read = (): ProblemOutcome => readProblem(specification);
  const secondsLeft = (deadline - performance.now()) / 1000;
  const { result: problem, diagnostics } = specification.length > LARGE_TEXT ? withinLimits(request, secondsLeft, read) : read();
  if (problem === undefined && translation) throw new Error(`the IF of ${source.name} is faulty: ${diagnostics[0].message}`);
  if (problem === undefined) throw faultsIn('IF specification', source, diagnostics);
  if (translation && outputFolder !== undefined && file !== STANDARD_INPUT) writeFileAtomically(ifFileOf({ file, outputFolder }), specification);
  return { source, specification, problem, warnings: translation?.warnings ?? diagnostics.map((diagnostic) => noticeOf(source, diagnostic)) };
}

/** The result before anything is known. */
export function blankReview(mode: Request['mode'], protocol: string | undefined, notices: readonly Notice[]): JsonReview {
  const result = resultToJson(unanalysed('NOT_ANALYSED', { protocol }));
  return { ...result, diagnostics: notices.map(noticeToJson), mode, outcome: 'inconclusive', goals: [], partlyDead: [], honestRun: null };
}

export function blankGoal(id: string): JsonReviewedGoal {
  const goal: JsonGoal = { id, verdict: 'INCONCLUSIVE', checked: true, exercised: null, attack: null };
  return { ...goal, scope: null, account: null, beyondScenario: null, opinions: [], disagreement: null, comments: [] };
}
