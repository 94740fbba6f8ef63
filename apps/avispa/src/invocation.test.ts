import { describe, expect, it } from '@jest/globals';
import { parseInvocation } from './invocation';

const parse = (line: string): unknown => parseInvocation(line.split(' '));

describe('parseInvocation', () => {
  it('only translates unless a module is named', () => {
    expect(parse('m.hlpsl --output=out')).toMatchObject({ job: { file: 'm.hlpsl', module: { name: 'hlpsl2if' }, outputFolder: 'out', typing: 'yes' } });
  });

  it.each([
    'm.hlpsl --timeout 5 --typed_model=no --ofmc -d 3 -p 0 1',
    '--ofmc -d 3 m.hlpsl -p 0 1 --typed_model no --timeout=5',
    '-d 3 -p 0 1 --timeout 5 --typed_model=no --ofmc m.hlpsl',
  ])("tells its own words from the module's in %s", (line) => {
    expect(parse(line)).toMatchObject({ job: { file: 'm.hlpsl', typing: 'no', moduleArgs: ['-d', '3', '-p', '0', '1'], sharedArgs: ['--timeout', '5'] } });
  });

  it('passes the numbers of a path on, wherever they stand', () => {
    expect(parse('--ofmc -p m.hlpsl 0 --timeout 5 1')).toMatchObject({ job: { file: 'm.hlpsl', moduleArgs: ['-p', '0', '1'] } });
  });

  it('does not take the value of an option of SATMC or TA4SP for the file, and knows their other spellings', () => {
    expect(parse('--satmc --max -1 --solver minisat m.hlpsl')).toMatchObject({ job: { file: 'm.hlpsl', moduleArgs: ['--max', '-1', '--solver', 'minisat'] } });
    expect(parse('--ta4sp --level 2 m.hlpsl --secrecy-abstraction')).toMatchObject({ job: { file: 'm.hlpsl', moduleArgs: ['--level', '2', '--2AgentsOnly'] } });
  });

  it('keeps a file that looks like an option from being taken for one', () => {
    expect(parse('--ofmc -- --satmc')).toMatchObject({ job: { file: './--satmc', module: { name: 'OFMC' } } });
  });

  it('gives --help to the module only after its flag', () => {
    expect([parse('-h --ofmc'), parse('--ofmc --help'), parse('-v')]).toMatchObject([{ kind: 'help' }, { kind: 'aboutModule' }, { kind: 'version' }]);
  });

  it.each([
    ['--ofmc', 'No input file'],
    ['a b --ofmc', 'One file at a time'],
    ['a --ofmc --satmc', 'One module at a time'],
    ['a --ofcm', 'no option --ofcm'],
    ['a --typed_model=maybe --ofmc', 'yes, no or strongly'],
    ['a --ofmc --timeout soon', 'above zero'],
    ['a --output', 'needs a value'],
    ['a --no-hlpsl2if', 'nothing to do'],
    ['a --json --hlpsl2if --stdout', 'cannot both'],
  ])('refuses %s', (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });
});
