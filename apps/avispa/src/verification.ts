// The translator and a back-end, started together so that their start-up times overlap.
import path from 'node:path';
import { EXIT, forwardInterrupts, jsonReply, STANDARD_INPUT, translatorNotices, withoutGreeting, type Reply } from '@avispa/backend';
import { noticeToJson, printJson, printLines, printSection, unanalysed, type JsonResult, type Notice } from '@avispa/report';
import { asCommentLines, FileError, writeFileAtomically, writeStandardError } from '@avispa/source';
import { orderly, start, type Child, type Exit } from './children';
import { configuredArgs } from './configuration';
import type { Job } from './invocation';
import { ensureFolder, ifFileOf, outputFolderOf, resultFolderOf } from './locations';
import { keepLog, startTranslator, translatorReply } from './translation';

function unsupportedTyping({ module, typing, file, json }: Job): Reply {
  const comments = [`${module.name} does not support --typed_model=${typing}.`];
  if (json) return jsonReply(unanalysed('NOT_SUPPORTED', { protocol: file, backend: module.name, comments }), EXIT.done);
  return { status: EXIT.done, stdout: printLines([...printSection('SUMMARY', ['NOT_SUPPORTED']), ...printSection('COMMENTS', comments)]) };
}

/** A back-end's own files go where the IF goes. */
function folderArgs(job: Job): string[] {
  const { writing, outputOption } = job.program;
  if (outputOption !== undefined && job.outputFolder !== undefined) return [outputOption, outputFolderOf(job)];
  if (writing === undefined || !job.moduleArgs.some((word) => writing.flags.includes(word))) return [];
  return [writing.folderOption, resultFolderOf(job)];
}

function startBackend(job: Job, input: readonly string[], stdin: 'pipe' | 'inherit'): Child {
  const warn = job.warnings && !job.json ? writeStandardError : undefined;
  // The module's options come last, so that one which lacks its value cannot swallow one of ours.
  const args = [...input, ...configuredArgs(job, warn), ...(job.program.typings[job.typing] ?? []), ...job.sharedArgs, ...folderArgs(job), ...job.moduleArgs];
  const backend = start(job.program, args, { stdin, stdout: job.json ? 'pipe' : 'inherit', stderr: 'inherit' });
  forwardInterrupts(backend);
  return backend;
}

function backendReply(job: Job, exit: Exit, notices: readonly Notice[] = []): Reply {
  const { status, stdout } = orderly(exit, job.program);
  if (!job.json) return { status };
  if (status === EXIT.interrupted) return jsonReply(unanalysed('INTERRUPTED', { protocol: job.file, backend: job.module.name, diagnostics: notices }), status);
  if (!stdout.startsWith('{')) throw new Error(`${job.program.executable} ended with status ${status} and no result`);
  const result = JSON.parse(stdout) as JsonResult;
  return { status, stdout: printJson({ ...result, diagnostics: [...notices.map(noticeToJson), ...result.diagnostics] }) };
}

/** A model in a read-only folder can still be verified; a folder that the user asked for must work. @throws FileError */
function save(job: Job, ifFile: string, text: string): Notice[] {
  try {
    ensureFolder(path.dirname(ifFile));
    writeFileAtomically(ifFile, text);
    return [];
  } catch (thrown) {
    if (!(thrown instanceof FileError) || job.outputFolder !== undefined) throw thrown;
    return [{ severity: 'warning', code: 'if-not-saved', file: ifFile, message: `The IF was not saved: ${thrown.message}` }];
  }
}

async function feed(job: Job, translator: Child, backend: Child, ifFile: string | undefined): Promise<Reply> {
  // A back-end that ends first has run out of time, been interrupted or refused its options.
  const translation = await Promise.race([translator.exit, backend.exit.then(() => undefined)]);
  if (translation === undefined || translation.signal === 'SIGINT') return backendReply(job, await backend.exit);
  if (translation.status !== EXIT.done) return translatorReply(job, translation);
  keepLog(job, translation.stderr);
  const unsaved = ifFile === undefined ? [] : save(job, ifFile, translation.stdout);
  const messages = withoutGreeting(translation.stderr) + unsaved.map(({ message }) => asCommentLines(`Warning: ${message}`)).join('');
  if (!job.json && messages !== '') await writeStandardError(messages);
  backend.stdin?.end(translation.stdout);
  return backendReply(job, await backend.exit, [...translatorNotices(translation.stderr, job.file, false), ...unsaved]);
}

export async function verify(job: Job): Promise<Reply> {
  if (job.program.typings[job.typing] === undefined) return unsupportedTyping(job);
  if (!job.translate) return backendReply(job, await startBackend(job, [job.file], 'inherit').exit);
  const ifFile = job.file === STANDARD_INPUT ? undefined : ifFileOf(job);
  const children: Child[] = [];
  try {
    children.push(startTranslator(job, ['--stdout'], 'pipe'));
    children.push(startBackend(job, ifFile === undefined ? [] : [`--input-name=${ifFile}`], 'pipe'));
    return await feed(job, children[0], children[1], ifFile);
  } finally {
    // A back-end that never got its input must not live to complain of that.
    for (const child of children) child.kill('SIGKILL');
    await Promise.allSettled(children.map(({ exit }) => exit));
  }
}
