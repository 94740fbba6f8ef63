import { readProblem } from '@avispa/if';
import { describe, expect, it } from '@jest/globals';
import { ifText } from '../if-text';
import { partsOfProblem } from '../problems';
import { generate } from '.';
import type { Feature } from './features';

const SEEDS = Array.from({ length: 40 }, (_, index) => index + 1);

function symbolsWith(features: readonly Feature[]): string[] {
  const parts = SEEDS.slice(0, 15).flatMap((seed) => partsOfProblem(generate(seed, features).problem));
  return [...new Set(parts.flatMap((part) => (part.kind === 'application' ? [part.symbol] : [])))];
}

describe('the generator', () => {
  it('gives each seed its own protocol, and the same one every time', () => {
    const texts = (): string[] => SEEDS.slice(0, 10).map((seed) => ifText(generate(seed).problem));
    expect(texts()).toEqual(texts());
    expect(new Set(texts()).size).toBe(10);
  });

  it('makes protocols that read back from their IF without a warning', () => {
    for (const seed of SEEDS) {
      const { problem } = generate(seed);
      const { result, diagnostics } = readProblem(ifText(problem));
      expect(diagnostics).toEqual([]);
      expect(result && ifText(result)).toBe(ifText(problem));
    }
  });

  it.each([['xor', 'xor'], ['exp', 'exp'], ['hashes', 'apply'], ['public-keys', 'crypt']] as const)('uses %s only when allowed to', (feature, symbol) => {
    expect(symbolsWith([feature])).toContain(symbol);
    expect(symbolsWith(['sets', 'oracles'])).not.toContain(symbol);
  });
});
