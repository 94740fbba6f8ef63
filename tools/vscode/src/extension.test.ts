import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { standInFor } from './testing/stand-in';

const NSPK = fs.readFileSync('testsuite/hlpsl/nspk.hlpsl', 'utf8');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vsix-'));
const packed = (name: string) => path.join(folder, 'extension', name);
const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));

// Python's readers of zip and XML share nothing with our writers.
const python = (...args: string[]) => execFileSync('python3', args, { encoding: 'utf8' });

beforeAll(() => void python('-m', 'zipfile', '-e', 'dist/editors/hlpsl.vsix', folder));
afterAll(() => fs.rmSync(folder, { recursive: true }));

test('the .vsix has the version of the package, and every file that its manifest names', () => {
  const { name, publisher, version, main, contributes } = readJson(packed('package.json'));
  const script = 'import sys, json, xml.etree.ElementTree as t; print(json.dumps(t.parse(sys.argv[1]).find(".//{*}Identity").attrib))';
  expect(JSON.parse(python('-c', script, path.join(folder, 'extension.vsixmanifest')))).toMatchObject({ Id: name, Publisher: publisher, Version: version });
  expect(version).toBe(readJson('package.json').version);
  expect([main, contributes.grammars[0].path, contributes.languages[0].configuration].filter((file) => !fs.existsSync(packed(file)))).toEqual([]);
});

test('once activated, the extension shows the diagnostics of the packed server, and saves a file before it verifies it', async () => {
  const text = NSPK.replace('played_by B', 'played_by Bob');
  const { vscode, seen, diagnostics } = standInFor(path.join(folder, 'm.hlpsl'), text, path.resolve('dist/bin/avispa'));
  const require = createRequire(packed('extension.js'));
  const module = { exports: {} as typeof import('./extension') };
  new Function('require', 'module', fs.readFileSync(packed('extension.js'), 'utf8'))((id: string) => (id === 'vscode' ? vscode : require(id)), module);
  try {
    await module.exports.activate({ subscriptions: [], asAbsolutePath: packed } as never);
    expect((await diagnostics).map(({ message }) => message)).toEqual([expect.stringContaining('The player Bob must be a parameter')]);
    await seen.commands.get(readJson(packed('package.json')).contributes.commands[0].command)!();
    expect(seen.output).toContain('player-not-parameter');
    expect(seen.notices).toEqual(['error: The file could not be verified. The report says why.']);
  } finally {
    await module.exports.deactivate();
  }
}, 60_000);
