// OFMC's intruder reads a set that he has only if he is told to, as `--verify` does.
import { describe, expect, test } from '@jest/globals';
import { execa } from 'execa';
import { sampleModel } from '../../libs/translate/src/testing/sample-model';

const sending = (members: string, change: string): string => sampleModel({
  locals: 'S: nat, L: text set',
  init: `init S := 0 & L := {${members}} & secret(t,id,{A})`,
  transitions: `1. S = 0 & Rcv(a) =|> S' := 1 & Snd(L) ${change}`,
  goals: 'goal secrecy_of id end goal',
});

const avispa = async (input: string, ...args: string[]) =>
  JSON.parse((await execa('dist/bin/avispa', ['-', '--json', ...args], { input, reject: false })).stdout);

describe.each([
  ['is there from the start', sending('t', '')],
  ['is added', sending('', "& L' := cons(t,L)")],
  ['outlasts a deletion', sending('t,u', "& L' := delete(u,L)")],
])('a secret member that %s', (_case, model) => {
  test('is kept from plain OFMC, which names the option', async () => {
    expect(await avispa(model, '--ofmc')).toMatchObject({ summary: 'SAFE', comments: expect.arrayContaining([expect.stringContaining('--read-sets')]) });
  });

  test('is read when --verify asks OFMC', async () => {
    expect(await avispa(model, '--verify', '--ofmc')).toMatchObject({ summary: 'UNSAFE' });
  });
});

test('OFMC says nothing of sets that cannot reach the intruder', async () => {
  const model = sending('t', '').replace('Snd(L)', 'Snd(a)');
  expect(await avispa(model, '--ofmc')).toMatchObject({ summary: 'SAFE', comments: [] });
});

describe('the bound on loops of CL-AtSe does not limit how many members he reads', () => {
  const needing = (members: string): string => sending('1,2,3,4,u', "& L' := delete(u,L)")
    .replace('text set', 'message set')
    .replace('Snd(L)', `Snd(L.{t}_(${members}))`);

  test('so it finds an attack that needs them all', async () => {
    expect(await avispa(needing('1.2.3.4'), '--cl-atse', '-nb', '2')).toMatchObject({ summary: 'UNSAFE' });
  });

  test('and its SAFE is complete', async () => {
    expect(await avispa(needing('1.2.3.u'), '--cl-atse', '-nb', '2')).toMatchObject({ summary: 'SAFE', complete: true });
  });
});

describe.each([
  ['a reception', "Rcv({X'}_K')"],
  ['an equality', "Rcv(M') & M' = {X'}_K'"],
])('a role that opens with any key, in %s', (_case, opening) => {
  const showing = (message: string): string => sampleModel({
    locals: 'S: nat, L: text set, X: text, K, M: message',
    init: 'init S := 0 & L := {t} & secret(t,id,{A})',
    transitions: `1. S = 0 & Rcv(a) =|> S' := 1 & Snd(${message})  2. S = 1 & ${opening} =|> S' := 2 & Snd(X')`,
    goals: 'goal secrecy_of id end goal',
  });

  test('gives away no member of a set that he has only the hash of', async () => {
    expect(await avispa(showing('h(L)'), '--cl-atse')).toMatchObject({ summary: 'SAFE' });
  });

  test('does not keep him from reading a set that he has', async () => {
    expect(await avispa(showing('L'), '--cl-atse')).toMatchObject({ summary: 'UNSAFE' });
  });
});

describe('a guard on what he does not know, after he got a set that loses members', () => {
  const guardedBy = (unknown: string): string => sampleModel({
    locals: 'S: nat, L: text set',
    init: 'init S := 0 & L := {t,u} & secret(k,id,{A})',
    transitions: `1. S = 0 & Rcv(a) =|> S' := 1 & L' := delete(u,L) & Snd(L)
      2. S = 1 & Rcv(a) & not(iknows(${unknown})) =|> S' := 2 & Snd(k)`,
    goals: 'goal secrecy_of id end goal',
  });

  test('gives no attack for a member that he could read', async () => {
    expect(['SAFE', 'INCONCLUSIVE']).toContain((await avispa(guardedBy('t'), '--cl-atse')).summary);
  });

  test('holds for a member that left before', async () => {
    expect(await avispa(guardedBy('u'), '--cl-atse')).toMatchObject({ summary: 'UNSAFE' });
  });
});
