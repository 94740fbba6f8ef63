// A temporary folder, and the programs that run on its files. Neither outlives this process, however that ends.
//
// The search never returns to the event loop, so it can neither wait for a child nor act on a signal. A thread does the waiting,
// while the search goes on checking its limits. Each program leads a session of its own, so that what a wrapper script starts is
// ended with it. If this process is killed, the pipe to a keeper process closes, and the keeper clears up.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { THREAD_LIMITS } from '@avispa/backend';
import { FileError } from '@avispa/source';

export interface Exit {
  /** Why the program could not be started. */
  readonly fault?: { readonly code?: string; readonly message: string };
  readonly status: number | null;
  readonly signal: string | null;
  readonly stdout: string;
}

/** Reads the number of each session's leader. A program such as `timeout` leaves its process group, but not its session. */
const KEEPER = `
trap '' HUP INT QUIT TERM
folder=$1
while read -r line; do leader=$line; done
if [ -n "$leader" ]; then
  kill -s KILL -- "-$leader"
  for stat in /proc/[0-9]*/stat; do
    read -r line < "$stat" && set -- \${line##*) } && [ "$4" = "$leader" ] && kill -s KILL "\${line%% *}"
  done
fi
command -p rm -rf -- "$folder"
`;

/** `cells` holds the number of the program that runs, and then whether its exit has been posted. */
const WAITER = `
const { spawn } = require('node:child_process');
const { port, cells, folder, keeperScript, stragglerMs } = require('node:worker_threads').workerData;
const detached = process.platform !== 'win32';
const keeper = spawn('/bin/sh', ['-c', keeperScript, 'satmc-keeper', folder], { detached, stdio: ['pipe', 'ignore', 'ignore'] });
for (const part of [keeper, keeper.stdin]) part?.on('error', () => {});

const tellKeeper = (leader) => keeper.stdin?.write(leader + '\\n');

function report(exit) {
  Atomics.store(cells, 0, 0);
  // A program that was killed had no chance to end its own children.
  if (!exit.signal) tellKeeper('');
  port.postMessage({ status: null, signal: null, stdout: '', ...exit });
  Atomics.store(cells, 1, 1);
  Atomics.notify(cells, 1);
}

function run([command, ...args]) {
  const child = spawn(command, args, { detached, stdio: ['ignore', 'pipe', 'ignore'] });
  child.on('error', ({ code, message }) => report({ fault: { code, message } }));
  if (child.pid === undefined) return;
  Atomics.store(cells, 0, child.pid);
  tellKeeper(child.pid);
  let stdout = '';
  let timer;
  child.stdout.setEncoding('latin1').on('data', (text) => { stdout += text; });
  child.on('exit', () => { timer = setTimeout(() => child.stdout.destroy(), stragglerMs); });
  child.on('close', (status, signal) => {
    clearTimeout(timer);
    try { process.kill(-child.pid, 'SIGKILL'); } catch {}
    report({ status, signal, stdout });
  });
}

port.on('message', (words) => {
  try { run(words); } catch ({ code, message }) { report({ fault: { code, message } }); }
});
process.on('uncaughtException', ({ code, message }) => report({ fault: { code, message } }));
`;

const [RUNNING, POSTED] = [0, 1];
const POLL_INTERVAL_MS = 20;
/** How long the output is waited for after a program has ended, since a child of its own may hold the pipe. */
const STRAGGLER_MS = 1000;

export class Workshop {
  private readonly folder: string;
  private readonly port: MessagePort;
  private readonly cells = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));

  /** @throws FileError */
  constructor() {
    try {
      this.folder = fs.mkdtempSync(path.join(os.tmpdir(), 'satmc-'));
    } catch (cause) {
      throw new FileError(os.tmpdir(), cause);
    }
    process.once('exit', () => this.clear());
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData = { port: port2, cells: this.cells, folder: this.folder, keeperScript: KEEPER, stragglerMs: STRAGGLER_MS };
    new Worker(WAITER, { eval: true, workerData, transferList: [port2], resourceLimits: THREAD_LIMITS }).on('error', () => undefined).unref();
  }

  /** Gives the file's path. @throws FileError */
  put(name: string, content: string): string {
    const file = path.join(this.folder, name);
    try {
      fs.writeFileSync(file, content);
    } catch (cause) {
      throw new FileError(file, cause);
    }
    return file;
  }

  /** What `checkpoint` throws ends the program, and is thrown on. */
  run(words: readonly string[], checkpoint: () => void): Exit {
    Atomics.store(this.cells, POSTED, 0);
    this.port.postMessage(words);
    try {
      while (Atomics.wait(this.cells, POSTED, 0, POLL_INTERVAL_MS) === 'timed-out') checkpoint();
    } finally {
      this.stop();
    }
    return receiveMessageOnPort(this.port)?.message as Exit;
  }

  private stop(): void {
    const leader = Atomics.load(this.cells, RUNNING);
    try {
      if (leader > 0) process.kill(process.platform === 'win32' ? leader : -leader, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  }

  private clear(): void {
    this.stop();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
