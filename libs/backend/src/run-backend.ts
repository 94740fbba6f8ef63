// A back-end's executable, from its command line to its exit status.
import { printLines, printOutputFormat, unanalysed, type Result } from '@avispa/report';
import { asCommentLines, readSourceFile, readStandardInput, renderDiagnostic, type SourceText } from '@avispa/source';
import { analyse } from './analyse';
import type { Backend } from './backend';
import { parseCommandLine, printOptions, UsageError, type OptionSpec } from './command-line';
import { conclude } from './conclude';
import { exitIfOrphaned } from './lifeline';
import { relaunchIfCramped } from './relaunch';
import { EXIT, exitWith, failureReply, jsonReply, versionLine, type Reply } from './reply';
import { INFORMATION_OPTIONS, limitsOf, SHARED_OPTIONS, wantsJson } from './shared-options';
import { Supervisor } from './supervisor';

const STANDARD_INPUT = '-';
/** The origin of `performance.now`. */
const PROCESS_START = 0;

const INPUT_NAME: OptionSpec = { names: ['--input-name'], value: 'NAME', help: 'Call the input NAME in the result' };

const optionsOf = (backend: Backend): OptionSpec[] => [...backend.options, ...SHARED_OPTIONS, INPUT_NAME, ...INFORMATION_OPTIONS];

function help(backend: Backend): string {
  const usage = `Usage: ${backend.command} [FILE] [OPTIONS]`;
  return printLines([usage, '', backend.purpose, 'Without FILE, or with -, it reads standard input.', '', ...printOptions(optionsOf(backend))]);
}

const read = async (file: string): Promise<SourceText> => (file === STANDARD_INPUT ? readStandardInput() : readSourceFile(file));

async function respond(backend: Backend, args: readonly string[]): Promise<Reply> {
  const { options, files, unknown } = parseCommandLine(args, optionsOf(backend));
  if (options.has('--help')) return { status: EXIT.done, stdout: help(backend) };
  if (options.has('--version')) return { status: EXIT.done, stdout: `${versionLine(backend.command)}\n` };
  if (unknown.length > 0) throw new UsageError(`There is no option ${unknown[0]}.`);
  const analysis = backend.configure(options);
  const limits = limitsOf(options);
  if (files.length > 1) throw new UsageError(`One file at a time, but both ${files[0]} and ${files[1]} are named.`);

  const relaunchStatus = await relaunchIfCramped(limits.megabytes);
  if (relaunchStatus !== undefined) return { status: relaunchStatus };

  const [file = STANDARD_INPUT] = files;
  const protocol = options.get('--input-name')?.value ?? (file === STANDARD_INPUT ? 'stdin' : file);
  const named = (result: Result): Result => ({ ...result, protocol, backend: backend.name });
  const verdictReply = (result: Result): Reply =>
    options.has('--json') ? jsonReply(named(result), EXIT.done) : { status: EXIT.done, stdout: printOutputFormat(named(result), backend.spelling) };

  const supervisor = new Supervisor(limits, PROCESS_START);
  const input = await supervisor.waitFor(read(file));
  exitIfOrphaned();
  if (input.kind !== 'done') return verdictReply(unanalysed('NOT_ANALYSED', conclude(input, { theory: analysis.theory, progress: supervisor.progress })));

  const source = { ...input.value, name: protocol };
  const { result, diagnostics } = analyse(source, analysis, supervisor, options.has('--json'));
  if (!result.details.includes('BAD_INPUT')) return verdictReply(result);
  if (options.has('--json')) return jsonReply(named(result), EXIT.badInput);
  const faults = diagnostics.map((diagnostic) => renderDiagnostic(source, diagnostic));
  return { status: EXIT.badInput, stderr: [asCommentLines(`In the IF specification ${protocol}:`), ...faults].join('') };
}

/** Never returns: it ends the process. */
export async function runBackend(backend: Backend, args: readonly string[]): Promise<never> {
  const reply = await respond(backend, args).catch((thrown: unknown) => failureReply(thrown, backend.command, wantsJson(args), { backend: backend.name }));
  return exitWith(reply);
}
