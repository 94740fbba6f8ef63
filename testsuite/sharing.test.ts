// Threads and shards, through the executables. The searches are wide enough to be divided.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from '@jest/globals';
import { execa, execaSync } from 'execa';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sharing-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const LETTERS = ['a', 'b', 'c', 'd', 'e', 'f'];
const word = (letters: readonly string[]) => letters.reduce((rest, letter) => `pair(${letter},${rest})`, 'nil');

/** Each letter can be written once. Only one whole word lets `rare` fire, and nothing lets `stuck`. */
function puzzle(name: string, attackedWord: readonly string[]): string {
  const rules = LETTERS.map((letter) => `step write_${letter} () := word(W).unused(${letter}) => word(pair(${letter},W))`);
  fs.writeFileSync(path.join(folder, name), `section inits: initial_state init := word(nil).${LETTERS.map((letter) => `unused(${letter})`).join('.')}
    section rules: ${rules.join('\n')}
    step rare () := word(${word(['c', 'f', 'a', 'e', 'b', 'd'])}) => done
    step stuck () := never => done
    section attack_states: attack_state goal () := word(${word(attackedWord)})`);
  return name;
}

const SOLVABLE = puzzle('solvable.if', ['f', 'd', 'b', 'e', 'c', 'a']);
const UNSOLVABLE = puzzle('unsolvable.if', ['A', 'B', 'C', 'D', 'E', 'F', 'G']);

const bin = (name: string) => path.resolve('dist/bin', name);
const run = (name: string, args: readonly string[], input = '') => execa(bin(name), args, { cwd: folder, input, reject: false });
const json = async (name: string, args: readonly string[], input?: string) => JSON.parse((await run(name, [...args, '--json'], input)).stdout);
const verdictOf = ({ summary, details, complete, goals, deadTransitions, unfiredTransitions, comments }) => ({ summary, details, complete, goals, deadTransitions, unfiredTransitions, comments });

describe.each([['ofmc', []], ['cl-atse', ['-nb', '1']]])('%s', (backend, options) => {
  const alone = json(backend, [UNSOLVABLE, ...options, '--jobs', '1']);
  const shard = async (file: string, share: string, ...more: string[]) => (await run(backend, [file, ...options, '--json', '--shard', share, ...more])).stdout;
  let shards: Promise<string[]> | undefined;
  const allShards = () => (shards ??= Promise.all([shard(UNSOLVABLE, '1/2', '--jobs', '1'), shard(UNSOLVABLE, '2/2', '--jobs', '2', '--jobs-after', '0')]));

  it('gives the same result with threads as without', async () => {
    const threaded = await json(backend, [UNSOLVABLE, ...options, '--jobs', '3', '--jobs-after', '0']);
    expect(threaded.summary).toBe('SAFE');
    expect(verdictOf(threaded)).toEqual(verdictOf(await alone));
    expect([...threaded.deadTransitions, ...threaded.unfiredTransitions].map(({ step }) => step)).toEqual(['stuck']);
    expect(threaded.statistics.states).not.toBe((await alone).statistics.states);
  });

  it('gives the same result when the threads start in the middle of the search', async () => {
    expect(verdictOf(await json(backend, [UNSOLVABLE, ...options, '--jobs', '2', '--jobs-after', '0.01']))).toEqual(verdictOf(await alone));
  });

  it('shows the attack that a thread finds', async () => {
    const { goals: [{ attack }] } = await json(backend, [SOLVABLE, ...options, '--jobs', '2', '--jobs-after', '0']);
    expect(attack.steps.map(({ step }) => step.at(-1)).join('')).toBe('fdbeca');
  });

  it('gives no verdict for one share, and the whole one once all are merged', async () => {
    const parts = await allShards();
    expect(JSON.parse(parts[0])).toMatchObject({ summary: 'INCONCLUSIVE', details: ['PARTIAL_SEARCH'], shard: { index: 1, count: 2 } });
    expect(parts.join()).not.toContain('SAFE');
    expect(JSON.parse(parts[0]).statistics.states).toBeLessThan((await alone).statistics.states);
    expect(verdictOf(await json('avispa', ['--merge', '-'], parts.join('\n')))).toEqual(verdictOf(await alone));
  });

  it('is inconclusive when a share is missing, also if another comes twice', async () => {
    const [first] = await allShards();
    const { stdout, exitCode } = await run('avispa', ['--merge', '-', 'lost.json'], `${first}\n${first}`);
    expect(stdout).toMatch(/^SUMMARY\n {2}INCONCLUSIVE\nDETAILS\n {2}PARTIAL_SEARCH\n[^]*no result for 2\.\n {2}lost.json is missing/);
    expect(exitCode).toBe(0);
  });
});

describe('avispa --merge', () => {
  const shardOf = async (...args: string[]) => (await run('ofmc', [UNSOLVABLE, '--json', '-d', '2', ...args])).stdout;

  it('refuses shares of different searches, and what is no share, by its line', async () => {
    const first = await shardOf('--shard', '1/2');
    for (const [second, cause] of [[await shardOf('--shard', '2/2', '-untyped'), 'another search'], [await shardOf('--shard', '2/3'), 'one of 3'], [first.slice(0, 99), 'not the result of a share']]) {
      const { exitCode, stderr, stdout } = await run('avispa', ['--merge', '-'], `${first}\n${second}`);
      expect([exitCode, stdout]).toEqual([255, '']);
      expect(stderr).toMatch(new RegExp(`Line 2[^]*${cause}`));
    }
  });

  it('names a share that ran out of time', async () => {
    const parts = [await shardOf('--shard', '1/2'), await shardOf('--shard', '2/2', '--timeout', '0.001')];
    expect(await json('avispa', ['--merge', '-'], parts.join('\n'))).toMatchObject({ summary: 'INCONCLUSIVE', details: ['PARTIAL_SEARCH', 'TIME_OUT'] });
  });

  const hasParallel = execaSync('parallel', ['--version'], { reject: false }).stdout?.includes('GNU');
  (hasParallel ? it : it.skip)('finds the attack among the shares that GNU parallel ran', async () => {
    const { stdout: shares } = await execa('parallel', ['-q', bin('ofmc'), SOLVABLE, '--json', '--jobs', '1', '--shard', '{}/3', ':::', '1', '2', '3'], { cwd: folder });
    expect(shares.split('\n').map((line) => JSON.parse(line).summary).sort()).toEqual(['INCONCLUSIVE', 'INCONCLUSIVE', 'UNSAFE']);
    expect((await run('avispa', ['--merge', '-'], shares)).stdout).toMatch(/^SUMMARY\n {2}UNSAFE\n[^]*ATTACK TRACE/);
  });
});

it.each([['--shard', '0/2'], ['--shard', '3/2'], ['--shard', 'half'], ['--jobs', '0'], ['--goal', 'other']])('%s %s is a wrong call', async (option, value) => {
  const { exitCode, stderr } = await run('ofmc', [SOLVABLE, option, value]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(value)]);
});
