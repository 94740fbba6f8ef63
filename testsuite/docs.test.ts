// The manual's commands must run as they stand, and its links must lead somewhere.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { execa, execaSync } from 'execa';

const PAGES = ['README.md', ...fs.readdirSync('docs').filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];
const { bin, scripts } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const ATTACK_FOUND = 1;

const read = (page: string) => fs.readFileSync(page, 'utf8');
const prose = (page: string) => read(page).replace(/^```[^]*?^```/gm, '');
const examplesOf = (page: string) => [...read(page).matchAll(/^```sh\n([^]*?)\n```/gm)].map(([, block]) => block.split('\n'));

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'docs-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** A folder with the files that the examples take for granted. The model is NSPK. */
function readersFolder(): string {
  const folder = fs.mkdtempSync(path.join(scratch, 'reader-'));
  for (const name of ['testsuite/hlpsl', 'testsuite/algebraic']) fs.cpSync(name, path.join(folder, name), { recursive: true });
  for (const name of ['model.hlpsl', 'models/model.hlpsl']) fs.cpSync('testsuite/hlpsl/nspk.hlpsl', path.join(folder, name));
  fs.mkdirSync(path.join(folder, 'out'));
  return folder;
}

describe('command examples', () => {
  const hasParallel = execaSync('parallel', ['--version'], { reject: false }).stdout?.includes('GNU');
  const commands = [...Object.keys(bin), ...(hasParallel ? ['parallel'] : [])];
  const isRunnable = (lines: string[]) => lines.every((line) => commands.includes(line.split(' ')[0]));
  const examples = PAGES.flatMap((page) => examplesOf(page).filter(isRunnable).map((lines) => ({ page, lines, first: lines[0].replace(/ +#.*/, '') })));

  test.each(examples)('$page: $first', async ({ lines }) => {
    const options = { cwd: readersFolder(), env: { PATH: `${path.resolve('dist/bin')}${path.delimiter}${process.env.PATH}` }, stdin: 'ignore', reject: false } as const;
    for (const line of lines) {
      const { exitCode, stdout, stderr } = await execa('bash', ['-o', 'pipefail', '-c', line], options);
      expect({ line, exitCode, stderr }).toEqual({ line, exitCode: line.includes('--verify') ? ATTACK_FOUND : 0, stderr: expect.not.stringMatching(/error|warning/i) });
      const promised = /# (SAFE|UNSAFE|INCONCLUSIVE)\b/.exec(line)?.[1];
      if (promised) expect(stdout).toMatch(new RegExp(`^SUMMARY\\n +${promised}$`, 'm'));
    }
  });

  test("the README's first command prints what the README shows", async () => {
    const [, args] = /^npm start -- (.*?) +#/m.exec(read('README.md'))!;
    const [, shown] = /^```\n(SUMMARY[^]*?)\n```/m.exec(read('README.md'))!;
    const { stdout } = await execa(process.execPath, [path.resolve('tools/build/start.mjs'), ...args.split(' ')], { env: { INIT_CWD: readersFolder() } });
    for (const part of shown.split('\n...\n')) expect(stdout).toContain(part);
  });

  test('each npm script that a page names exists', () => {
    const named = PAGES.flatMap((page) => [...read(page).matchAll(/npm run ([\w:]+)/g)].map(([, name]) => name));
    expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
  });
});

describe('links', () => {
  const anchorsOf = (page: string) => [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) => title.toLowerCase().replace(/[^\w\- ]/g, '').replaceAll(' ', '-'));
  const linksOf = (page: string) => [...prose(page).replace(/`[^`\n]*`/g, '').matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, target]) => target);

  test.each(PAGES)('%s has none that is broken', (page) => {
    const isBroken = (link: string) => {
      const [file, anchor] = link.split('#');
      const target = file === '' ? page : path.join(path.dirname(page), file);
      return !fs.existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    };
    expect(linksOf(page).filter(isBroken)).toEqual([]);
  });

  test('the README leads to every page', () => {
    expect(linksOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
  });
});
