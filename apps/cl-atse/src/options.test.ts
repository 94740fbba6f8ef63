import { describe, expect, it } from '@jest/globals';
import { parseCommandLine } from '@avispa/backend';
import { OPTIONS, settingsOf, type Settings } from './options';

function settings(line: string): Settings {
  const { options, unknown } = parseCommandLine(line.split(' '), OPTIONS);
  expect(unknown).toEqual([]);
  return settingsOf(options);
}

describe("cl-atse's options", () => {
  it('default to a typed, simplified and optimised search with three iterations', () => {
    expect(settings('-if --of if --of if+').search).toEqual({
      theory: { typed: true, roots: false, associative: false }, loopBound: 3, simplify: true, optimise: true, shortest: false,
    });
  });

  it.each([
    ['-notype', false, true], ['--notype', false, true], ['-u', false, true], ['--untyped', false, true],
    ['-notype -light', false, false], ['--free -u', false, false], ['--assoc', true, true],
    ['-u --typed', true, false], ['--typed -u', false, true], ['--assoc --free', true, false],
  ])('make %s mean typed: %s, associative: %s', (line, typed, associative) => {
    expect(settings(line).search.theory).toEqual({ typed, associative, roots: false });
  });

  it.each<[string, Partial<Settings['search']>]>([
    ['-nb 5', { loopBound: 5 }], ['--nb 5', { loopBound: 5 }], ['--max=5', { loopBound: 5 }], ['-overlaps 2', { overlaps: 2 }],
    ['-ns', { simplify: false }], ['--no_simpl', { simplify: false }],
    ['-noopt', { optimise: false }], ['--noopt --opt', { optimise: true }], ['-noopt -opt -noopt', { optimise: false }],
    ['-short', { shortest: true }], ['-lr', { shortest: true }], ['-short -td', { shortest: false }],
    ['--atk_kind=shortest', { shortest: true }], ['-short --atk_kind=first', { shortest: false }],
  ])('pass %s on to the search', (line, expected) => {
    expect(settings(line).search).toMatchObject(expected);
  });

  it.each([
    ['-nb many', 'whole number'], ['-col -2', 'whole number'], ['--of aslan', 'if or if+'], ['--atk_kind=best', 'first or shortest'],
    ['-out -dir /no/such/folder', 'folder that exists'],
  ])('refuse %s', (line, message) => {
    expect(() => settings(line)).toThrow(message);
  });
});
