import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { examine, mutantOf, READERS } from './readers';

const COUNT = Number(process.env.MUTANTS ?? 700);
const FIRST_SEED = Number(process.env.SEED ?? 1);

const samplesOf = (extension: string): string[] =>
  ['config', 'testsuite/hlpsl', 'testsuite/algebraic'].flatMap((folder) => fs.readdirSync(folder).sort()
    .filter((name) => name.endsWith(`.${extension}`))
    .map((name) => fs.readFileSync(`${folder}/${name}`, 'utf8')));

test.each(Object.keys(READERS))('a damaged .%s file is either read, or refused with a position', (extension) => {
  const samples = samplesOf(extension);
  const failures = [];
  let accepted = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
    try {
      if (examine(READERS[extension], mutantOf(samples, seed))) accepted++;
    } catch (thrown) {
      failures.push(`seed ${seed}: ${thrown}`);
    }
  }
  expect(failures).toEqual([]);
  // Otherwise the mutants would try only the parser, or only what follows it.
  expect(accepted / COUNT).toBeGreaterThan(0.03);
  expect(accepted / COUNT).toBeLessThan(0.7);
});
