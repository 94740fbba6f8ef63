// Starts the sibling programs. No shell is involved, so arguments stay text.
import os from 'node:os';
import type { Writable } from 'node:stream';
import { CALLER_OPTIONS_VARIABLE, lifeline, siblingCommand } from '@avispa/backend';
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

/** execa ends the child when this process ends; the lifeline covers SIGKILL, which gives execa no chance. */
export function start(program: Program, args: readonly string[], streams: Streams): Child {
  const [command, ...words] = siblingCommand(program, args);
  const env = { ...lifeline(), [CALLER_OPTIONS_VARIABLE]: ownOptionNames().join(' ') };
  const subprocess = execa(command, words, { ...streams, env, reject: false, stripFinalNewline: false, maxBuffer: Infinity });
  const exit = subprocess.then(({ exitCode, signal, stdout, stderr }): Exit => {
    const status = signal === undefined ? exitCode : 128 + os.constants.signals[signal];
    if (status === undefined) throw new Error(`${program.executable} could not be started`);
    return { status, signal, stdout: textOf(stdout), stderr: textOf(stderr) };
  });
  return { exit, stdin: subprocess.stdin, kill: (signal) => subprocess.kill(signal) };
}

/** Its status and output, or a fault of ours if it neither ended by itself nor by Ctrl-C. */
export function orderly(exit: Exit, program: Program): Exit {
  if (exit.signal !== undefined && exit.signal !== 'SIGINT') throw new Error(`${program.executable} was ended by ${exit.signal}`);
  return exit;
}
