// Running hlpsl2if, and telling the user how it went.
import path from 'node:path';
import { EXIT, forwardInterrupts, jsonReply, STANDARD_INPUT, translatorNotices, type Reply } from '@avispa/backend';
import { unanalysed } from '@avispa/report';
import { asCommentLines, FileError, writeFileAtomically } from '@avispa/source';
import { orderly, start, type Child, type Exit } from './children';
import type { Job } from './invocation';
import { ensureFolder, logFileOf, resultFolderOf } from './locations';
import { HLPSL2IF } from './modules';

export function startTranslator(job: Job, args: readonly string[], stdout: 'pipe' | 'inherit'): Child {
  const input = job.file === STANDARD_INPUT ? [] : [job.file];
  return start(HLPSL2IF, [...args, ...(job.warnings ? [] : ['--nowarnings']), ...input], { stdin: 'inherit', stdout, stderr: 'pipe' });
}

/** Gives the log's name if there is one. The user sees the same messages, so failing to keep them stops nothing. */
export function keepLog(job: Job, messages: string): string | undefined {
  const log = logFileOf(job);
  if (log === undefined) return undefined;
  try {
    ensureFolder(path.dirname(log));
    writeFileAtomically(log, messages);
    return log;
  } catch (thrown) {
    if (thrown instanceof FileError) return undefined;
    throw thrown;
  }
}

/** The reply when the translator's word is the last. */
export function translatorReply(job: Job, exit: Exit): Reply {
  const { status, signal, stderr } = orderly(exit, HLPSL2IF);
  const failed = status !== EXIT.done && signal === undefined;
  const log = keepLog(job, stderr);
  if (!job.json) return { status, stderr: stderr + (failed && log !== undefined ? asCommentLines(`These messages are also in ${log}`) : '') };
  const diagnostics = translatorNotices(stderr, job.file, failed);
  const detail = failed ? 'BAD_INPUT' : 'NOT_ANALYSED';
  return jsonReply(unanalysed(signal === undefined ? detail : 'INTERRUPTED', { protocol: job.file, diagnostics }), status);
}

export async function translateOnly(job: Job): Promise<Reply> {
  const folder = resultFolderOf(job);
  const writesFiles = job.file !== STANDARD_INPUT && !job.moduleArgs.includes('--stdout');
  const output = writesFiles ? ['--output', folder] : [];
  const translator = startTranslator(job, [...job.moduleArgs, ...output], job.json ? 'pipe' : 'inherit');
  forwardInterrupts(translator);
  return translatorReply(job, await translator.exit);
}
