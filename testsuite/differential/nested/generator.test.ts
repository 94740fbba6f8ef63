import { describe, expect, it, jest } from '@jest/globals';
import { askWitness } from '../answers';
import { readCase } from '../case-file';
import { describeAttack } from './description';
import { plantNestedAttack } from './index';
import { Scoreboard } from './scoreboard';
import { nestedCase } from './trial';

const SEEDS = Array.from({ length: 200 }, (_, index) => index + 1);

describe('attacks with nested algebra', () => {
  const attacks = SEEDS.map(plantNestedAttack);

  it('replay, also from the IF that is saved', () => {
    const refused = attacks.filter((attack) =>
      [attack, readCase(nestedCase(attack))].some((question) => !askWitness(question, attack.witness).attack));
    expect(refused.map(describeAttack)).toEqual([]);
  });

  it('cover each depth of nesting, each number of instances and each theory', () => {
    expect(new Set(attacks.map(({ nesting }) => nesting))).toEqual(new Set([1, 2, 3]));
    expect(new Set(attacks.map(({ plot }) => plot.roles.length))).toEqual(new Set([1, 2, 3]));
    expect(new Set(attacks.map(({ theory }) => JSON.stringify(theory))).size).toBe(4);
    expect(attacks.filter(({ planted }) => planted.size === 2).length).toBeGreaterThan(SEEDS.length / 3);
  });

  it('do not depend on which terms the process has met before', async () => {
    await jest.isolateModulesAsync(async () => {
      const { plantNestedAttack: plantAlone } = await import('./index');
      const { describeAttack: describeAlone } = await import('./description');
      const backwards = SEEDS.toReversed().map((seed) => describeAlone(plantAlone(seed)));
      expect(plantAlone(1).problem.constants[0]).not.toBe(attacks[0].problem.constants[0]);
      expect(backwards.reverse()).toEqual(attacks.map(describeAttack));
    });
  });
});

describe('the scoreboard', () => {
  it('counts by engine, and names the seeds that fall short', () => {
    const scoreboard = new Scoreboard();
    scoreboard.add(7, [{ engine: 'one', outcome: 'found' }, { engine: 'other', outcome: 'false SAFE' }]);
    scoreboard.add(8, [{ engine: 'one', outcome: 'undecided', reason: 'over budget' }]);
    expect(scoreboard.failures()).toBe(1);
    expect(scoreboard.text()).toMatch(/^one +2 +1 +0 +0 +0 +1\nother +1 +0 +0 +1 +0 +0$/m);
    expect(scoreboard.text()).toContain('one, undecided, over budget\n  1: 8\nother, false SAFE\n  1: 7');
  });
});
