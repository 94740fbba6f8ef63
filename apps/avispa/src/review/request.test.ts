import { describe, expect, it } from '@jest/globals';
import { parseRequest } from './request';

const parsed = (line: string) => parseRequest(line.split(' '));

describe('the command line of a report', () => {
  it('takes a picture or --cross-check alone for --verify', () => {
    expect(parsed('m.hlpsl --svg=m.svg')).toMatchObject({ mode: 'verify', svg: 'm.svg', files: ['m.hlpsl'] });
    expect(parsed('--cross-check a b')).toMatchObject({ mode: 'verify', isCrossCheck: true, files: ['a', 'b'] });
  });

  it('keeps the bounds for the back-end that is named, or for CL-AtSe', () => {
    expect(parsed('m --verify -nb 5')).toMatchObject({ module: undefined, bounds: ['-nb', '5'] });
    expect(parsed('m --verify -d 8 --ofmc')).toMatchObject({ module: { name: 'OFMC' }, bounds: ['-d', '8'], files: ['m'] });
  });

  it.each([
    ['--verify', /No input file/],
    ['m --verify --check', /One mode at a time/],
    ['m --check --ofmc', /--ofmc does not go with --check/],
    ['m --replay r.json --typed_model=no', /--typed_model does not go with --replay/],
    ['m --cross-check --satmc', /asks every back-end/],
    ['m --verify -d 5', /-d needs --ofmc too/],
    ['m --verify --ofmc -sessco', /no option -sessco/],
    ['m --verify --typed_model=strongly', /does not support/],
    ['m --mermaid --json', /cannot both/],
    ['a b --svg=x.svg', /--svg takes one model/],
    ['- --replay -', /only once/],
    ['m --svg --check', /needs the name of a file/],
    ['m --html=docs', /needs the name of a file/],
    ['m --html=no/such/folder/x.html', /folder that exists/],
    ['--html a.hlpsl b.hlpsl', /would write over a.hlpsl/],
    ['README.md --html=./README.md', /would write over/],
    ['m --svg=x --html=x', /would write over x/],
    ['m --verify -nb x', /whole number/],
    ['m --verify --jobs 0', /above zero/],
  ])('refuses %s', (line, message) => {
    expect(() => parsed(line)).toThrow(message);
  });
});
