// Each model here goes through `ofmc` with every theory that its comment names, and must give the verdict stated there.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { execa } from 'execa';

const FOLDER = 'testsuite/algebraic';

describe.each(fs.readdirSync(FOLDER).filter((name) => name.endsWith('.if')))('%s', (model) => {
  const file = path.join(FOLDER, model);
  const expectations = [...fs.readFileSync(file, 'utf8').matchAll(/^% expect (\w+) with (\S+) ?(.*)$/gm)].map((match) => match.slice(1));

  test.each(expectations)('is %s with %s %s', async (verdict, theory, option) => {
    const { stdout } = await execa('dist/bin/ofmc', [file, '-theory', path.join(FOLDER, theory), '--json', ...(option ? [option] : [])]);
    expect(JSON.parse(stdout)).toMatchObject({ summary: verdict, complete: verdict === 'SAFE', comments: [], diagnostics: [] });
  });
});
