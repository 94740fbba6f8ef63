// One run of a whole process: its verdict, states, wall time and peak memory.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa, execaSync } from 'execa';

/** Node cannot ask for the peak memory of a child; GNU time can. */
const hasGnuTime = execaSync('time', ['-f', '%M', 'true'], { reject: false }).exitCode === 0;

const STATES = /(?:Analysed\s*:|visitedNodes:)\s*(\d+)/;

export async function measure(command, args, timeoutSeconds) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'avispa-bench-'));
  const memoryFile = path.join(folder, 'memory');
  const words = [...(hasGnuTime ? ['time', '-f', '%M', '-o', memoryFile] : []), command, ...args];
  const startedAt = performance.now();
  // Extra certificates would add their loading time to every start of Node, and flatter each ratio to `node -e 0`.
  const child = execa(words[0], words.slice(1), { reject: false, detached: true, stdin: 'ignore', env: { NODE_EXTRA_CA_CERTS: undefined } });
  const stop = () => (process.platform === 'win32' ? child.kill('SIGKILL') : process.kill(-child.pid, 'SIGKILL'));
  const interrupt = () => {
    stop();
    process.exit(130);
  };
  const timer = setTimeout(stop, timeoutSeconds * 1000);
  process.once('SIGINT', interrupt);
  const { stdout = '', signal } = await child;
  const seconds = (performance.now() - startedAt) / 1000;
  clearTimeout(timer);
  process.off('SIGINT', interrupt);
  const kilobytes = fs.existsSync(memoryFile) ? /(\d+)\s*$/.exec(fs.readFileSync(memoryFile, 'utf8'))?.[1] : undefined;
  fs.rmSync(folder, { recursive: true });
  if (signal && seconds >= timeoutSeconds) return { verdict: 'time-out', seconds: timeoutSeconds };
  return { verdict: /^SUMMARY\s*\n\s*(\w+)/m.exec(stdout)?.[1] ?? 'failed', states: STATES.exec(stdout)?.[1], seconds, megabytes: kilobytes && kilobytes / 1024 };
}

export const middleOf = (runs) => runs.toSorted((one, other) => one.seconds - other.seconds)[runs.length >> 1];

/** Long runs vary little, so only short ones are repeated. */
const REPEATED_BELOW_SECONDS = 1;

export async function median(repeats, run) {
  const runs = [await run()];
  while (runs.length < repeats && runs[0].seconds < REPEATED_BELOW_SECONDS) runs.push(await run());
  return middleOf(runs);
}
