// What a command has to say, and the one place where it is said.
import { printJson, resultToJson, unanalysed, type Notice, type Result } from '@avispa/report';
import { asCommentLines, FileError, VERSION, writeStandardError, writeStandardOutput } from '@avispa/source';
import { BadInput } from './bad-input';
import { UsageError } from './command-line';

export const EXIT = { done: 0, wrongCall: 2, failure: 70, interrupted: 130, badInput: 255 } as const;

export interface Reply {
  readonly status: number;
  readonly stdout?: string;
  readonly stderr?: string;
}

export const versionLine = (command: string): string =>
  `${command} ${VERSION} (avispa-ts), an independent implementation compatible with AVISPA 1.1`;

export const jsonReply = (result: Result, status: number): Reply => ({ status, stdout: printJson(resultToJson(result)) });

function describe(thrown: unknown, command: string): { status: number; notices: readonly Notice[]; text: string } {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  const notices = (code: string): Notice[] => [{ severity: 'error', code, message }];
  if (thrown instanceof BadInput) return { status: EXIT.badInput, notices: thrown.notices, text: message };
  if (thrown instanceof UsageError) {
    return { status: EXIT.wrongCall, notices: notices('wrong-call'), text: `${command}: ${message}\nSee ${command} --help.\n` };
  }
  if (thrown instanceof FileError) {
    return { status: EXIT.badInput, notices: notices('file-access'), text: asCommentLines(`System error: ${message}`) };
  }
  return { status: EXIT.failure, notices: notices('internal-fault'), text: `${command}: internal error: ${message}\n` };
}

/** The reply of a command that threw. In JSON it is still one result; `known` is what that can tell. */
export function failureReply(thrown: unknown, command: string, json: boolean, known: Partial<Result> = {}): Reply {
  const { status, notices, text } = describe(thrown, command);
  if (!json) return { status, stderr: text };
  return jsonReply(unanalysed(status === EXIT.failure ? 'NOT_ANALYSED' : 'BAD_INPUT', { ...known, diagnostics: notices }), status);
}

/** Ends the process if standard output takes no more. A reader that has left, like `head`, is no fault. */
export async function say({ status, stdout, stderr }: Reply): Promise<void> {
  if (stderr) await writeStandardError(stderr);
  try {
    if (stdout && !(await writeStandardOutput(stdout))) process.exit(status);
  } catch (fault) {
    await writeStandardError(asCommentLines(`System error: ${(fault as FileError).message}`));
    process.exit(EXIT.badInput);
  }
}

/** Ends the process, also if it still waits for input. */
export async function exitWith(reply: Reply): Promise<never> {
  await say(reply);
  process.exit(reply.status);
}
