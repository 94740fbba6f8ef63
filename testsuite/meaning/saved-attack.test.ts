// The results in released/ were written by version 0.1.0.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { execa } from 'execa';

const released = (file: string): string => `testsuite/meaning/released/${file}`;

async function replayOf(name: string, edit = (model: string): string => model): Promise<unknown> {
  const input = edit(readFileSync(released(`${name}.hlpsl`), 'utf8'));
  const { stdout } = await execa('dist/bin/avispa', ['-', '--replay', released(`${name}.json`), '--json'], { input, reject: false });
  return JSON.parse(stdout);
}

test('an attack that was saved without the sets of each round, and without their members, still replays', async () => {
  expect(await replayOf('register')).toMatchObject({ outcome: 'replayed', goals: [{ id: 'secrecy_of_ticket', verdict: 'UNSAFE' }] });
});

test('an attack that was saved with other numbers for its rules and look-ups still replays', async () => {
  expect(await replayOf('keyring')).toMatchObject({ outcome: 'replayed', goals: [{ id: 'secrecy_of_post', verdict: 'UNSAFE' }] });
});

test('it is refused if no rule of a transition can fire', async () => {
  const repaired = (model: string): string => model.replace("cons(C.D.Key', Ring)", 'cons(C.D.spare, Ring)');
  expect(await replayOf('keyring', repaired)).toMatchObject({ outcome: 'refused', goals: [{ comments: [expect.stringContaining('in step 2')] }] });
});
