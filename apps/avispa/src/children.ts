// Starts the sibling programs. No shell is involved, so arguments stay text.
import os from 'node:os';
import type { Writable } from 'node:stream';
import { addPartingDuty, CALLER_OPTIONS_VARIABLE, lifeline, siblingCommand } from '@avispa/backend';
import { inputsForChild, isUndecodedName } from '@avispa/source';
import { execa } from 'execa';
import type { Program } from './modules';
import { ownOptionNames } from './options';

export interface Exit {
  /** As a shell would give it: 128 plus the number of a signal that ended the program. */
  readonly status: number;
  readonly signal?: string;
  /** Empty if the stream was not captured. */
  readonly stdout: string;
  readonly stderr: string;
}

export interface Child {
  readonly pid?: number;
  readonly exit: Promise<Exit>;
  readonly stdin: Writable | null;
  kill(signal: NodeJS.Signals): void;
}

export interface Streams {
  readonly stdin: 'pipe' | 'inherit';
  readonly stdout: 'pipe' | 'inherit';
  readonly stderr: 'pipe' | 'inherit';
}

const textOf = (captured: unknown): string => (typeof captured === 'string' ? captured : '');

/** execa hands the current folder on by its name, and one that is not UTF-8 does not survive that. */
const currentFolder = (): string => (isUndecodedName(process.cwd()) && process.platform === 'linux' ? '/proc/self/cwd' : process.cwd());

/**
 * The child is ended when this process ends, and the lifeline covers SIGKILL. execa's own clean-up would keep its listeners through
 * synchronous work, and let SIGXFSZ end the process before a failed write has been told.
 */
export function start(program: Program, args: readonly string[], streams: Streams): Child {
  const [command, ...words] = siblingCommand(program, args);
  const env = { ...lifeline(), ...inputsForChild(), [CALLER_OPTIONS_VARIABLE]: ownOptionNames().join(' ') };
  const options = { env, cwd: currentFolder(), cleanup: false, reject: false, stripFinalNewline: false, maxBuffer: Infinity };
  // The duty comes first, so that no signal falls between the two.
  const release = addPartingDuty(() => subprocess.kill('SIGTERM'));
  const subprocess = execa(command, words, { ...streams, ...options });
  const exit = subprocess.finally(release).then(({ exitCode, signal, stdout, stderr }): Exit => {
    const status = signal === undefined ? exitCode : 128 + os.constants.signals[signal];
    if (status === undefined) throw new Error(`${program.executable} could not be started`);
    return { status, signal, stdout: textOf(stdout), stderr: textOf(stderr) };
  });
  return { pid: subprocess.pid, exit, stdin: subprocess.stdin, kill: (signal) => subprocess.kill(signal) };
}

/** Its status and output, or a fault of ours if it neither ended by itself nor by Ctrl-C. */
export function orderly(exit: Exit, program: Program): Exit {
  if (exit.signal !== undefined && exit.signal !== 'SIGINT') throw new Error(`${program.executable} was ended by ${exit.signal}`);
  return exit;
}
