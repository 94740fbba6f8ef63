import { describe, expect, it } from '@jest/globals';
import { readOptions } from './options';

describe('the options of a long run', () => {
  it('select seeds, engines and features', () => {
    const options = readOptions(['--count', '5', '--seed', '7', '--engine', 'ofmc', '--features', 'sets,xor']);
    expect(options).toMatchObject({ count: 5, seed: 7, engines: ['ofmc'], features: ['xor', 'sets'] });
  });

  it('select a mode, whose engines may differ', () => {
    expect(readOptions(['--nested', '--engine', 'ta4spv2'])).toMatchObject({ mode: 'nested', engines: ['ta4spv2'] });
    expect(readOptions([]).mode).toBe('protocols');
  });

  it.each([['--nested', '--features=xor'], ['--equations', '--print'], ['--nested', '--maude']])('refuse %s with %s', (mode, option) => {
    expect(() => readOptions([mode, option])).toThrow(`does not go with ${mode}`);
  });

  it.each([['--count', '0'], ['--seed', 'x'], ['--engine', 'none'], ['--features', 'xor,none']])('refuse %s %s', (option, value) => {
    expect(() => readOptions([option, value])).toThrow(/needs a whole number|There is no/);
  });
});
