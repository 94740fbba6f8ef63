import { expect, test } from '@jest/globals';
import { nearestOption } from './nearest-option';

const OPTIONS = ['-d', '--depth', '-untyped', '--untyped', '--typed_model', '--cl-atse', '--max-memory', '--json', '-nb', '-ns'];

test.each([
  ['-untpyed', '-untyped'],
  ['--untype', '--untyped'],
  ['--typed-model=no', '--typed_model'],
  ['--CLAtSe', '--cl-atse'],
  ['-json', '--json'],
  ['--memory', '--max-memory'],
  ['-d10', '-d'],
  ['-nb3', '-nb'],
  ['--colour', undefined],
  ['-x', undefined],
])('the option nearest to %s is %s', (word, nearest) => {
  expect(nearestOption(word, OPTIONS)).toBe(nearest);
});
