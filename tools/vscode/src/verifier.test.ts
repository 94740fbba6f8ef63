import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { startVerification } from './verifier';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'verifier-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function script(name: string, body: string): string {
  fs.writeFileSync(path.join(folder, name), `#!/usr/bin/env node\n${body}`, { mode: 0o755 });
  return path.join(folder, name);
}

async function verify(avispa: string, file: string, { interrupts = false } = {}) {
  let output = '';
  const verification = startVerification(avispa, file, (text) => {
    if (interrupts && output === '') verification.interrupt();
    output += text;
  });
  return { ...(await verification.ending), output };
}

test('an attack is reported, whatever a shell would make of the name of the file', async () => {
  const file = path.join(folder, `-a "b" $HOME; 'c' & é.hlpsl`);
  fs.copyFileSync('testsuite/hlpsl/replay.hlpsl', file);
  const ending = await verify(path.resolve('dist/bin/avispa'), file);
  expect(ending).toEqual({ severity: 'error', message: 'An attack was found.', output: expect.stringContaining('UNSAFE') });
});

test.each([
  ['console.log("report")', 'No attack was found'],
  ['console.log("report"); process.exitCode = 3', 'inconclusive'],
  ['console.log("report"); process.exitCode = 70', 'without a result'],
  ['throw new Error()', 'without a result'],
  ['', 'without a result'],
])('a verifier that does "%s" is told as "%s"', async (body, message) => {
  expect((await verify(script('ending', body), 'm.hlpsl')).message).toContain(message);
});

test('an interrupted verifier still gets to report', async () => {
  const slow = script('slow', 'const timer = setInterval(() => {}, 1000); process.on("SIGINT", () => { console.log("so far"); clearInterval(timer); }); console.log("begun");');
  expect(await verify(slow, 'm.hlpsl', { interrupts: true })).toMatchObject({ message: 'The verification was interrupted.', output: 'begun\nso far\n' });
});

test('a missing verifier names the setting', async () => {
  expect(await verify(path.join(folder, 'absent'), 'm.hlpsl')).toMatchObject({ message: expect.stringContaining('hlpsl.avispaPath'), output: expect.stringContaining('ENOENT') });
});
