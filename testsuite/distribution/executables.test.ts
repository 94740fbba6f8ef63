import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { EXECUTABLES, npmBin } from '../../tools/package/executables.mjs';

const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));

test('every app is in the table of executables', () => {
  expect(new Set(EXECUTABLES.map(({ name, app = name }) => app))).toEqual(new Set(fs.readdirSync('apps')));
});

test('package.json and its lock file have that table as bin, as tools/package/sync-manifest.mjs writes it', () => {
  expect(readJson('package.json').bin).toEqual(npmBin());
  expect(readJson('package-lock.json').packages[''].bin).toEqual(npmBin());
});

test('the lock file records no download address', () => {
  expect(Object.values(readJson('package-lock.json').packages).filter((entry) => 'resolved' in entry)).toEqual([]);
});
