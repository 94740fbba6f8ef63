// Installs with npm outside the checkout, and runs on the system's own Node, which is older than the build's.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { execa } from 'execa';
import { EXECUTABLES } from '../../tools/package/executables.mjs';
import { Desk } from './harness';

/** The user's, without what `npm run` has added to it. */
const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache|userconfig)$)|INIT_CWD$|NODE$)/.test(name))),
  PATH: process.env.PATH!.split(path.delimiter).filter((folder) => !/node_modules.\.bin$/.test(folder)).join(path.delimiter),
};

const npm = (cwd: string, ...args: string[]) => execa('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd, env: ENVIRONMENT, extendEnv: false });

async function expectToWork(desk: Desk): Promise<void> {
  const bin = desk.path('prefix/bin');
  const options = { env: { PATH: ENVIRONMENT.PATH } };
  expect(fs.readdirSync(bin).sort()).toEqual(EXECUTABLES.map(({ name }) => name).sort());
  expect(fs.realpathSync(`${bin}/avispa`).startsWith(desk.folder)).toBe(true);
  expect(fs.readdirSync(desk.path('prefix/lib/node_modules/avispa-ts/tools/emacs'))).toContain('avispa-mode.el');
  for (const flag of ['--ofmc', '--cl-atse', '--satmc']) expect(await desk.verdict([`${bin}/avispa`, 'nspk.hlpsl', flag], options)).toBe('UNSAFE');
  expect(await desk.verdict([`${bin}/avispa`, 'nspk-lowe.hlpsl', '--ta4sp'], options)).toBe('SAFE');
  expect(await desk.verdict([`${bin}/cl-atse`, 'nspk-lowe.hlpsl'], options)).toBe('SAFE');
}

test('the tarball of npm pack installs working commands', async () => {
  const desk = new Desk();
  await npm('.', 'pack', '--pack-destination', desk.folder);
  await npm(desk.folder, 'install', '--global', '--prefix', desk.path('prefix'), desk.path(desk.listing().find((name) => name.endsWith('.tgz'))!));
  await expectToWork(desk);
});

test('a git URL installs working commands, built from the last commit', async () => {
  const desk = new Desk();
  await npm(desk.folder, 'install', '--global', '--install-links', '--prefix', desk.path('prefix'), `git+${pathToFileURL('.')}`);
  await expectToWork(desk);
});
