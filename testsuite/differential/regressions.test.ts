import fs from 'node:fs';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { askEngine } from './answers';
import { readCase } from './case-file';
import { ENGINES } from './engines';
import { loadSolver } from './satmc-engine';

const DIRECTORY = new URL('regressions/', import.meta.url);
const EFFORT = 100;

beforeAll(loadSolver);

describe.each(fs.readdirSync(DIRECTORY).filter((name) => name.endsWith('.if')))('%s', (file) => {
  const kept = readCase(fs.readFileSync(new URL(file, DIRECTORY), 'utf8'));
  const runs = ENGINES.filter((engine) => engine.supports(kept.theory)).flatMap((engine) =>
    [[], ...engine.reductions.map((name) => [name])].map((switchedOff) => ({ engine, switchedOff })));

  it.each(runs)('gets the right answer from $engine.name with $switchedOff switched off', ({ engine, switchedOff }) => {
    const { verdict, fault, attack, isShortest, firedRules } = askEngine(engine, kept, EFFORT, switchedOff);
    expect({ verdict, fault }).toEqual({ verdict: kept.verdict });
    if (isShortest) expect(attack?.steps.length).toBeLessThanOrEqual(kept.steps ?? Infinity);
    if (firedRules) expect(kept.fires.filter((rule) => !firedRules.has(rule))).toEqual([]);
  });
});
