// Runs `avispa FILE --verify`. No shell takes part, so a file's name is never more than a name.
import { spawn } from 'node:child_process';
import path from 'node:path';

export interface Ending {
  readonly severity: 'information' | 'warning' | 'error';
  readonly message: string;
}

export interface Verification {
  readonly ending: Promise<Ending>;
  /** Like Ctrl-C, so that the verifier still reports what it has found. */
  readonly interrupt: () => void;
}

/** By exit status. No message holds the file's name, because VS Code turns parts of a notification into links. */
const ENDINGS: readonly Ending[] = [
  { severity: 'information', message: 'No attack was found. The report says which runs that covers.' },
  { severity: 'error', message: 'An attack was found.' },
  { severity: 'error', message: 'The file could not be verified. The report says why.' },
  { severity: 'warning', message: 'The result is inconclusive, or a goal is never put to the test.' },
];

const INTERRUPTED: Ending = { severity: 'warning', message: 'The verification was interrupted.' };
const FAILED: Ending = { severity: 'error', message: 'avispa ended without a result.' };
const NOT_STARTED: Ending = { severity: 'error', message: 'avispa could not be started. Install it, or give its full path in the setting hlpsl.avispaPath.' };

export function startVerification(avispa: string, file: string, print: (text: string) => void): Verification {
  const interruption = new AbortController();
  const ending = new Promise<Ending>((resolve, reject) => {
    // A full path cannot be taken for an option.
    const child = spawn(avispa, [path.resolve(file), '--verify'], { stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    let hasReported = false;
    child.on('error', reject);
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', print);
    child.stdout.once('data', () => (hasReported = true));
    interruption.signal.addEventListener('abort', () => child.kill('SIGINT'));
    child.on('close', (status) => {
      // A crash also ends with 1, but a verdict never comes without a report.
      const told = status !== null && (hasReported || status === 2) ? ENDINGS.at(status) : undefined;
      resolve(interruption.signal.aborted && told !== ENDINGS[1] ? INTERRUPTED : (told ?? FAILED));
    });
  }).catch((thrown: unknown) => {
    print(`${thrown instanceof Error ? thrown.message : String(thrown)}\n`);
    return NOT_STARTED;
  });
  return { ending, interrupt: () => interruption.abort() };
}
