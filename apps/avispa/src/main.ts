import { beforeFilesOnly, EXIT, exitWith, failureReply, noteInputs, versionLine, wantsJson, type Reply } from '@avispa/backend';
import { orderly, start } from './children';
import { parseInvocation } from './invocation';
import { TRANSLATOR } from './modules';
import { help, wantsReview } from './options';
import { translateOnly } from './translation';
import { verify } from './verification';

const COMMAND = 'avispa';

async function respond(args: readonly string[]): Promise<Reply> {
  if (beforeFilesOnly(args).includes('--merge')) return (await import('./merge')).merge(args);
  if (wantsReview(args)) return (await import('./review')).review(args);
  const invocation = parseInvocation(args);
  switch (invocation.kind) {
    case 'help':
      return { status: EXIT.done, stdout: help() };
    case 'version':
      return { status: EXIT.done, stdout: `${versionLine(COMMAND)}\n` };
    case 'aboutModule': {
      const { program, option } = invocation;
      return orderly(await start(program, [option], { stdin: 'inherit', stdout: 'inherit', stderr: 'inherit' }).exit, program);
    }
    case 'job':
      noteInputs([invocation.job.file]);
      return invocation.job.module === TRANSLATOR ? translateOnly(invocation.job) : verify(invocation.job);
  }
}

const args = process.argv.slice(2);
void respond(args).catch((thrown: unknown) => failureReply(thrown, COMMAND, wantsJson(args))).then(exitWith);
