import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { build } from 'esbuild';
import { execa, type Options } from 'execa';
import type { JsonResult } from '@avispa/report';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'backend-'));
const program = path.join(folder, 'unruly.cjs');
const file = path.join(folder, 'problem.if');
const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=128' } };

beforeAll(async () => {
  fs.writeFileSync(file, 'section inits: initial_state init := p section attack_states: attack_state goal () := q');
  await build({ entryPoints: ['libs/backend/src/testing/unruly-backend.ts'], tsconfig: 'tsconfig.base.json', bundle: true, platform: 'node', outfile: program });
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

const unruly = (args: readonly string[], options: Options = {}) =>
  execa(process.execPath, [program, ...args], { ...options, encoding: 'utf8', reject: false, timeout: 60_000, killSignal: 'SIGKILL' });

async function resultOf(run: ReturnType<typeof unruly>, status = 0): Promise<JsonResult> {
  const { exitCode, stdout } = await run;
  expect(exitCode).toBe(status);
  return JSON.parse(String(stdout)) as JsonResult;
}

const behaving = (habit: string, args: readonly string[] = [], options: Options = {}) => unruly([file, '--json', '--habit', habit, ...args], options);

describe('the time limit', () => {
  it('stops a search and tells how far it got', async () => {
    const { summary, details, goals, comments, statistics } = await resultOf(behaving('spin', ['--timeout', '3']));
    expect([summary, details, goals[0].verdict]).toEqual(['INCONCLUSIVE', ['TIME_OUT'], 'INCONCLUSIVE']);
    expect(comments[1]).toContain(`visited ${statistics.states} states`);
  });

  it('stops a search that has no checkpoints', async () => {
    expect((await resultOf(behaving('spinBlindly', ['--timeout=2']))).details).toEqual(['TIME_OUT']);
  });

  it('covers the wait for input', async () => {
    expect(await resultOf(unruly(['--json', '--timeout', '0.5']))).toMatchObject({ details: ['TIME_OUT'], protocol: 'stdin' });
  });

  it('may be longer than a timer can count', async () => {
    expect((await resultOf(behaving('tellHeap', ['--timeout', '99999999999']))).details).toEqual(['NOT_SUPPORTED']);
  });
});

describe('the memory limit', () => {
  it.each(['hoard', 'hoardBlindlyLater'])('stops the search "%s"', async (habit) => {
    const { details, comments } = await resultOf(behaving(habit, ['--max-memory', '200']));
    expect([details, comments[0]]).toEqual([['MEMORY_OUT'], expect.stringContaining('200 MB')]);
  });

  it("lies below the runtime's own when none is given", async () => {
    expect((await resultOf(behaving('hoard', [], SMALL_HEAP))).details).toEqual(['MEMORY_OUT']);
  });

  it("can lie above the runtime's own", async () => {
    const { details, comments } = await resultOf(behaving('hoard', ['--max-memory', '450'], SMALL_HEAP));
    expect([details, comments[0]]).toEqual([['MEMORY_OUT'], expect.stringContaining('450 MB')]);
  });

  it('can be more than the machine has', async () => {
    const { comments } = await resultOf(behaving('tellHeap', ['--max-memory', '99999999999'], SMALL_HEAP));
    expect(Number(comments[0])).toBeGreaterThan(500);
  });
});

describe('Ctrl-C', () => {
  it.each([
    ['a search without checkpoints', [], {}],
    ['a search in a second process', ['--max-memory', '450'], SMALL_HEAP],
  ])('stops %s and leaves a result', async (_, args, options) => {
    const run = behaving('spinBlindly', args, options);
    await once(run.stderr!, 'data');
    run.kill('SIGINT');
    expect(await resultOf(run)).toMatchObject({ summary: 'INCONCLUSIVE', details: ['INTERRUPTED'] });
  });
});

describe('a search in a second process', () => {
  it.each(['spin', 'spinBlindlyLater'])('does not outlive the first ("%s")', async (habit) => {
    const run = behaving(habit, ['--max-memory', '450'], SMALL_HEAP);
    await once(run.stderr!, 'data');
    await new Promise((resolve) => setTimeout(resolve, 1000));
    run.kill('SIGKILL');
    // The pipes only close when the last process that holds them has ended.
    expect(await run).toMatchObject({ timedOut: false, stdout: '' });
  });
});

describe('progress', () => {
  it('is not shown without a terminal', async () => {
    expect((await unruly([file, '--timeout', '3'])).stderr).toMatch(/^searching \d+$/);
  });

  it('is shown on a terminal after two seconds, and erased before the result', async () => {
    const onTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
    const { stdout } = await execa('python3', ['-c', onTerminal, process.execPath, program, file, '--timeout', '4'], { stdin: 'ignore' });
    const [, last, blanks] = /\r(Searching[^\r]*)\r( +)\rSUMMARY/.exec(stdout)!;
    expect(blanks.length).toBeGreaterThanOrEqual(last.length);
    expect(stdout).not.toMatch(/Searching.*?, [01] s/);
  });
});

describe('a run without a verdict', () => {
  it.each([
    ['an unknown option', [file, '-x'], 2, 'wrong-call', 'There is no option -x'],
    ['two files', [file, file], 2, 'wrong-call', 'One file at a time'],
    ['a missing file', ['missing.if'], 255, 'file-access', 'missing.if: No such file'],
    ['a folder', [folder], 255, 'file-access', 'Is a directory'],
    ['a malformed IF', [], 255, 'unexpected-token', 'but found "7"'],
    ['a fault in the search', [file, '--habit', 'fail'], 70, 'internal-fault', 'a slip'],
  ])('explains %s, in text and in JSON', async (_, args, status, code, message) => {
    const options = { input: 'section inits:\n initial_state 7' };
    const { exitCode, stdout, stderr } = await unruly(args, options);
    expect([exitCode, stdout, stderr]).toEqual([status, '', expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
    const { summary, diagnostics } = await resultOf(unruly([...args, '--json'], options), status);
    expect([summary, diagnostics]).toMatchObject(['INCONCLUSIVE', [{ severity: 'error', code, message: expect.stringContaining(message) }]]);
  });
});

describe('the output', () => {
  it.each([['a short search', 'tellHeap'], ['a search that is long enough to be watched by a thread', 'spin']])('may be closed by its reader during %s', async (_, habit) => {
    const run = behaving(habit, ['--timeout', '2']);
    run.stdout!.destroy();
    expect(await run).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/^searching \d+$/) });
  });
});
