// released/register.json was written by version 0.1.0. It gives all rounds one set, and shows no member of the set that is sent.
import { expect, test } from '@jest/globals';
import { execa } from 'execa';

test('an attack that was saved without the sets of each round, and without their members, still replays', async () => {
  const [model, attack] = ['hlpsl', 'json'].map((extension) => `testsuite/meaning/released/register.${extension}`);
  const { stdout } = await execa('dist/bin/avispa', [model, '--replay', attack, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ outcome: 'replayed', goals: [{ id: 'secrecy_of_ticket', verdict: 'UNSAFE' }] });
});
