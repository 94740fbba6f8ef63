// Each model in hlpsl/ goes through `avispa` and must give the verdict that its comment states.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { execa } from 'execa';

const MODELS = 'testsuite/hlpsl';
const output = fs.mkdtempSync(path.join(os.tmpdir(), 'models-'));
afterAll(() => fs.rmSync(output, { recursive: true }));

const avispa = (model: string, ...args: string[]) => execa('dist/bin/avispa', [path.join(MODELS, model), `--output=${output}`, ...args]);

describe.each(fs.readdirSync(MODELS).filter((name) => name.endsWith('.hlpsl')))('%s', (model) => {
  const text = fs.readFileSync(path.join(MODELS, model), 'utf8');

  const [TYPED, UNTYPED] = [/^% Expected: (\w+) ?(\w+)?/m, /^% Expected untyped: (\w+) ?(\w+)?/m];

  test.each([
    ['typed', 'ofmc', TYPED, 'yes', []],
    ['untyped', 'ofmc', UNTYPED, 'no', []],
    ['typed', 'cl-atse', TYPED, 'yes', ['-short']],
    ['untyped', 'cl-atse', UNTYPED, 'no', ['-short', '-light']],
  ])('has the stated %s verdict in %s', async (_typing, backend, pattern, typed, options) => {
    const [, verdict, goal] = text.match(pattern)!;
    const result = JSON.parse((await avispa(model, `--typed_model=${typed}`, '--json', `--${backend}`, ...options)).stdout);
    expect(result).toMatchObject({ summary: verdict, diagnostics: [], deadTransitions: [] });
    expect(result.goals.find(({ attack }: { attack?: object }) => attack)?.attack.attackState).toBe(goal);
  });
});

test("NSPK shows Lowe's attack", async () => {
  const { stdout } = await avispa('nspk.hlpsl', '--ofmc');
  expect(stdout.split('ATTACK TRACE\n')[1].split('\n').slice(0, 6)).toEqual([
    'i -> (a,6): start',
    '(a,6) -> i: {Na(1).a}_pki',
    'i -> (b,4): {Na(1).a}_pkb',
    '(b,4) -> i: {Na(1).Nb(2)}_pka',
    'i -> (a,6): {Na(1).Nb(2)}_pka',
    '(a,6) -> i: {Nb(2)}_pki',
  ]);
});
