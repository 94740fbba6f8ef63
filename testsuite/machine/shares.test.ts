// Shares that were changed, mixed up or cut off.
import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { released, scene } from './scene';

const { put, run } = scene();
const SAFE = released('nspk-lowe.if');

const share = async (backend: string, ...args: string[]) => (await run(backend, [SAFE, '--json', '--jobs', '1', '--shard', ...args])).stdout;
const merge = (input: string) => run('avispa', ['--merge', '-'], { input });
const refusal = (cause: string) => ({ exitCode: 255, stdout: '', stderr: expect.stringContaining(cause) });
const MERGED = { exitCode: 0, stdout: expect.stringMatching(/^SUMMARY\n {2}SAFE\n/) };

const [first, second] = [await share('cl-atse', '1/2'), await share('cl-atse', '2/2')];

describe('a merge refuses', () => {
  const edited = (change: object): string => JSON.stringify({ ...JSON.parse(first), shard: { ...JSON.parse(first).shard, ...change } });

  it.each([
    ['another index', `${first}\n${edited({ index: 2 })}`],
    ['another index and no seal', `${first}\n${edited({ index: 2, seal: undefined })}`],
    ['another count', edited({ count: 1 })],
    ['other findings', `${first.replace('"clear":true', '"clear":false')}\n${second}`],
  ])('a share that was given %s', async (_, shares) => {
    expect(await merge(shares)).toMatchObject(refusal('was changed'));
  });

  it('a share of another back-end', async () => {
    expect(await merge(`${first}\n${await share('ofmc', '2/2')}`)).toMatchObject(refusal('another search'));
  });

  it('a share whose theory file said something else', async () => {
    const shares = [];
    for (const [place, name] of ['usual', 'powers'].entries()) {
      const theory = put('laws.thy', fs.readFileSync(`testsuite/algebraic/${name}.thy`, 'utf8'));
      shares.push(await share('ofmc', `${place + 1}/2`, '-d', '1', '-theory', theory));
    }
    expect(await merge(shares.join('\n'))).toMatchObject(refusal('another search'));
  });
});

it('a share whose fields were reordered is still good', async () => {
  const reversed = (_: string, value: object) => (value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value);
  expect(await merge(`${first}\n${JSON.stringify(JSON.parse(second), reversed)}`)).toMatchObject(MERGED);
});

describe('a share that is cut off', () => {
  it.each([
    ['on a line of its own', `${first}\n${second.slice(0, 200)}\n${second}\n`],
    ['on the same line', `${first}\n${second.slice(0, 5)}${second}\n`],
  ])('gives way to its rerun %s', async (_, shares) => {
    expect(await merge(shares)).toMatchObject(MERGED);
  });

  it('is refused without one', async () => {
    expect(await merge(`${first}\n${second.slice(0, -1)}`)).toMatchObject(refusal('only the start of one'));
  });
});

describe('what the first release wrote', () => {
  const shares = fs.readFileSync(released('ofmc-shares.json'), 'utf8');

  it('merges', async () => {
    expect(await merge(shares)).toMatchObject(MERGED);
  });

  it("does not merge with another back-end's share, although the digests are the same", async () => {
    expect(await merge(shares + fs.readFileSync(released('cl-atse-share.json'), 'utf8'))).toMatchObject(refusal('another search'));
  });

  it('replays', async () => {
    const { exitCode, stdout } = await run('avispa', [released('nspk.if'), '--no-hlpsl2if', '--replay', released('attacks.json'), '--json']);
    expect([exitCode, JSON.parse(stdout).goals.map(({ verdict }) => verdict)]).toEqual([0, ['UNSAFE', 'UNSAFE']]);
  });
});
