import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { SERVER, startEditor } from './testing/editor';
import { sample } from './testing/sample';

const run = (...args: string[]) => spawnSync(process.execPath, [SERVER, ...args], { encoding: 'utf8', input: '' });

test('it tells its usage and version', () => {
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage: hlpsl-lsp --stdio') });
  expect(run('--version')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^hlpsl-lsp \d/) });
});

test.each([
  [['--stdoi'], 'Did you mean --stdio?'],
  [['--stdio', 'm.hlpsl'], 'It takes no file'],
  [['--clientProcessId', 'x'], 'needs a number'],
])('the call %j is refused', (args, reason) => {
  expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

test('it ends when the editor closes the pipe without a shutdown', () => {
  expect(run('--stdio', '--clientProcessId', String(process.pid))).toMatchObject({ status: 1, stdout: '', stderr: '' });
});

test('an editor without optional features gets plain text and a flat outline, and can shut the server down', async () => {
  const editor = await startEditor({});
  const file = await editor.open(sample('¦Old'));
  const [hover, symbols] = [await file.ask('hover'), await file.ask('documentSymbol')];
  expect(await editor.quit()).toBe(0);
  expect(editor.capabilities).toMatchObject({ renameProvider: true });
  expect(hover).toMatchObject({ contents: { kind: 'plaintext', value: 'Old: text\n\nLocal variable of role take.' } });
  expect(symbols).toContainEqual({ name: 'Old', kind: 13, containerName: 'take', location: expect.anything() });
});
