// What the modellers' pages say about their example must be what the tools do.
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { execa } from 'execa';

const model = /```hlpsl\n(.*?)```/s.exec(fs.readFileSync('docs/hlpsl-guide.md', 'utf8'))![1];

const verify = async (input: string, backend: string) => JSON.parse((await execa('dist/bin/avispa', ['-', '--json', backend], { input })).stdout);

test.each(['--ofmc', '--cl-atse'])("the guide's model draws no warning, runs to its end and is SAFE with %s", async (backend) => {
  const result = await verify(model, backend);
  expect(result).toMatchObject({ summary: 'SAFE', diagnostics: [], deadTransitions: [] });
  expect(result.goals).toMatchObject([{ id: 'secrecy_of_private', verdict: 'SAFE' }, { id: 'authentication_on_genuine', verdict: 'SAFE' }]);
});

test('without the challenge, a reading can be replayed', async () => {
  const { goals } = await verify(model.replaceAll(/\{Meter\.Nc'?\./g, '{Meter.'), '--ofmc');
  expect(goals[1]).toMatchObject({ verdict: 'UNSAFE', attack: { attackState: 'replay_protection_on_genuine' } });
});

test('the sample warning is what a forgotten prime in that model draws', async () => {
  const sample = /```\n(%% Warning.*?)```/s.exec(fs.readFileSync('docs/warnings.md', 'utf8'))![1];
  const { stderr } = await execa('dist/bin/hlpsl2if', { input: model.replace("{Meter.Nc'.", '{Meter.Nc.') });
  expect(stderr).toContain(sample);
});
