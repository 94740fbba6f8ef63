// A process that is killed outright cannot stop its children, so they watch for its end themselves.

const PARENT_VARIABLE = 'AVISPA_PARENT_PID';

/** Time for a child to act on a Ctrl-C that the terminal sent it too; a second one just then could kill it. */
const FORWARDING_DELAY_MS = 300;

const firstParent = process.ppid;

/** The process that this one must not outlive, if any. */
export const guardian: number | undefined = Number(process.env[PARENT_VARIABLE]) || undefined;

/** To be added to the environment of a child that must not outlive this process. */
export const lifeline = (): Record<string, string> => ({ [PARENT_VARIABLE]: String(process.pid) });

function isOrphaned(): boolean {
  if (guardian === undefined) return false;
  if (process.ppid !== firstParent) return true;
  try {
    return !process.kill(guardian, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Nobody is left to read a result. */
export function exitIfOrphaned(): void {
  if (isOrphaned()) process.exit(1);
}

/** Makes Ctrl-C the child's business: this process goes on waiting for it. */
export function forwardInterrupts(child: { kill(signal: 'SIGINT'): unknown }): void {
  process.on('SIGINT', () => setTimeout(() => child.kill('SIGINT'), FORWARDING_DELAY_MS).unref());
}
