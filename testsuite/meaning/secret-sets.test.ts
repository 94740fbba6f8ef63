// Braces around the value of a `secret` make a set, whose name is all that the goal then protects.
import { expect, test } from '@jest/globals';
import { execa } from 'execa';
import { sampleModel } from '../../libs/translate/src/testing/sample-model';

async function verified(effects: string, next = 1) {
  const input = sampleModel({
    locals: 'S: nat, L: text set',
    init: 'init S := 0 & L := {t}',
    transitions: `1. S = 0 & Rcv(start) =|> S' := ${next} & ${effects}`,
    goals: 'goal secrecy_of id end goal',
  });
  const { stdout, exitCode } = await execa('dist/bin/avispa', ['-', '--verify', '--json'], { input, reject: false });
  return [JSON.parse(stdout).outcome, exitCode];
}

test.each([
  ['written out', 'Snd(t) & secret({t,u},id,{A})', 1],
  ['made anew in a loop', 'Snd(t) & secret({t},id,{A})', 0],
  ['held in a variable', 'Snd(t) & secret(L,id,{A})', 1],
])('the secrecy of a set that is %s and never sent is hollow', async (_case, effects, next) => {
  expect(await verified(effects, next)).toEqual(['hollow', 3]);
});

test('the secrecy of a set that is sent can hold, and can fail', async () => {
  expect(await verified('Snd({L}_u) & secret(L,id,{A})')).toEqual(['holds', 0]);
  expect(await verified('Snd(L) & secret(L,id,{A})')).toEqual(['attack', 1]);
});
