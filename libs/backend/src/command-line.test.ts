import { describe, expect, it } from '@jest/globals';
import { parseCommandLine, positiveNumber, wholeNumber, type OptionSpec } from './command-line';

const SPECS: OptionSpec[] = [{ names: ['-nb', '--nb'], value: 'N', help: '' }, { names: ['-ns'], help: '' }];

describe('parseCommandLine', () => {
  it('takes options as words, in any order among the files', () => {
    const { options, files, unknown } = parseCommandLine(['-nb', '3', 'a', '-ns', '-', '-n', '--nb=x=4', '--', '-ns'], SPECS);
    expect([...options]).toEqual([['-ns', { name: '-ns', value: '' }], ['-nb', { name: '--nb', value: 'x=4' }]]);
    expect([files, unknown]).toEqual([['a', '-', '-ns'], ['-n']]);
  });

  it('gives the bare numbers to an option that takes them, and only if it is there', () => {
    const specs = [...SPECS, { names: ['-p'], value: 'N...', takes: 'numbers', help: '' } as const];
    const { options, files } = parseCommandLine(['0', '-nb', '3', '-p', 'a', '1', '--', '2'], specs);
    expect([options.get('-p')?.value, files]).toEqual(['0 1', ['a', '2']]);
    expect(parseCommandLine(['0'], specs).files).toEqual(['0']);
  });

  it.each([['-nb', '-nb needs a value'], ['-ns=1', '-ns takes no value']])('refuses %s', (word, message) => {
    expect(() => parseCommandLine([word], SPECS)).toThrow(message);
  });
});

describe('a number on the command line', () => {
  it.each(['', '-1', '1.5', '1e3', '0x10', 'ten'])('is not whole if it is "%s"', (value) => {
    expect(() => wholeNumber({ name: '-d', value })).toThrow('-d needs a whole number');
  });

  it.each(['', '0', '0.0', '-1', '5s', 'Infinity'])('is no limit if it is "%s"', (value) => {
    expect(() => positiveNumber({ name: '--timeout', value })).toThrow('above zero');
  });

  it('may have a fraction if it is a limit', () => {
    expect(positiveNumber({ name: '--timeout', value: '.5' })).toBe(0.5);
  });
});
