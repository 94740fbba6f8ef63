// A back-end's executable, from its command line to its exit status.
import { isMainThread, workerData } from 'node:worker_threads';
import { printLines } from '@avispa/report';
import { explainUnknownOption } from '@avispa/source';
import type { Backend } from './backend';
import { Batch, type Input } from './batch';
import { CALLER_OPTIONS_VARIABLE, parseCommandLine, printOptions, STANDARD_INPUT, UsageError, type OptionSpec } from './command-line';
import { commissionOf, EXPLORATION_OPTIONS, GOAL_OPTION } from './commission';
import { noteInputs } from './destinations';
import { relaunchIfCramped } from './relaunch';
import { EXIT, exitWith, failureReply, versionLine, type Reply } from './reply';
import { INFORMATION_OPTIONS, limitsOf, SHARED_OPTIONS, wantsJson } from './shared-options';
import type { Assignment } from './sharing/protocol';
import { serve } from './sharing/worker';

const INPUT_NAME: OptionSpec = { names: ['--input-name'], value: 'NAME', help: 'Call the input NAME in the result' };

/** A back-end's own option with the same first name, which can add spellings, takes the place of the frame's. */
function optionsOf<View>({ options, exploresAllRuns }: Backend<View>): OptionSpec[] {
  const isOverridden = ({ names: [key] }: OptionSpec): boolean => options.some(({ names }) => names[0] === key);
  const frame = [GOAL_OPTION, ...(exploresAllRuns ? EXPLORATION_OPTIONS : []), ...SHARED_OPTIONS, INPUT_NAME, ...INFORMATION_OPTIONS];
  return [...options, ...frame.filter((spec) => !isOverridden(spec))];
}

const knownNames = <View>(backend: Backend<View>): string[] =>
  [...optionsOf(backend).flatMap(({ names }) => names), ...(process.env[CALLER_OPTIONS_VARIABLE]?.split(' ') ?? [])];

function help<View>(backend: Backend<View>): string {
  const usage = `Usage: ${backend.command} [FILE${backend.takesSeveralFiles ? '...' : ''}] [OPTIONS]`;
  return printLines([usage, '', backend.purpose, 'Without FILE, or with -, it reads standard input.', '', ...printOptions(optionsOf(backend))]);
}

function inputsOf(files: readonly string[], takesSeveral: boolean, givenName: string | undefined): Input[] {
  if (files.length > 1 && !takesSeveral) throw new UsageError(`One file at a time, but both ${files[0]} and ${files[1]} are named.`);
  if (files.length > 1 && givenName !== undefined) throw new UsageError(`--input-name names one input, but there are ${files.length}.`);
  if (files.indexOf(STANDARD_INPUT) !== files.lastIndexOf(STANDARD_INPUT)) throw new UsageError('Standard input can be read only once.');
  return (files.length === 0 ? [STANDARD_INPUT] : files).map((file) => ({ file, name: givenName ?? (file === STANDARD_INPUT ? 'stdin' : file) }));
}

async function respond<View>(backend: Backend<View>, args: readonly string[]): Promise<Reply> {
  const { options, files, unknown } = parseCommandLine(args, optionsOf(backend));
  if (options.has('--help')) return { status: EXIT.done, stdout: help(backend) };
  if (options.has('--version')) return { status: EXIT.done, stdout: `${versionLine(backend.command)}\n` };
  if (unknown.length > 0) throw new UsageError(explainUnknownOption(unknown[0], knownNames(backend)));
  noteInputs(files.length === 0 ? [STANDARD_INPUT] : files);
  const plan = backend.configure(options);
  const limits = limitsOf(options);
  const inputs = inputsOf(files, backend.takesSeveralFiles ?? false, options.get('--input-name')?.value);
  const commission = commissionOf(options, args, backend.exploresAllRuns ?? false);
  if (commission.shard && inputs.length > 1) throw new UsageError(`--shard divides one search, but there are ${inputs.length} inputs.`);
  const relaunched = await relaunchIfCramped(limits.megabytes, backend.usesWebAssembly ?? false);
  return { status: relaunched ?? (await new Batch(backend, plan, limits, options.has('--json'), commission).run(inputs)) };
}

function joinSearch<View>(backend: Backend<View>): Promise<void> {
  return serve(workerData as Assignment, (args) => {
    const { options } = parseCommandLine(args, optionsOf(backend));
    return [backend.configure(options), commissionOf(options, args, true)];
  });
}

/** Ends the process, unless this is one of the threads of a search, which run the same program. */
export async function runBackend<View>(backend: Backend<View>, args: readonly string[]): Promise<void> {
  if (!isMainThread) return joinSearch(backend);
  const reply = await respond(backend, args).catch((thrown: unknown) => failureReply(thrown, backend.command, wantsJson(args), { backend: backend.name }));
  return exitWith(reply);
}
