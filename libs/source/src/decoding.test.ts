import { expect, test } from '@jest/globals';
import { decodeText } from './decoding';

const TEXT = '% clé\nrole alice';
const utf32 = (text: string): Buffer => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)!).buffer);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-8 with two byte order marks', Buffer.from(`\ufeff\ufeff${TEXT}`)],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['Latin-1 after the mark of UTF-8', Buffer.from(`\xef\xbb\xbf${TEXT}`, 'latin1')],
  ["a text with DOS's end-of-file mark", Buffer.from(`${TEXT}\x1a`)],
  ['little-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['little-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-16 to which a script has added a one-byte line break', Buffer.concat([Buffer.from(`\ufeff${TEXT}`, 'utf16le'), Buffer.from('\n')])],
  ['little-endian UTF-32', utf32(`\ufeff${TEXT}`)],
  ['big-endian UTF-32 without a mark', utf32(TEXT).swap32()],
])('%s is decoded', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('Windows-1252 keeps its quotation marks, also beside a line in UTF-8', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Na\x92 % \x93cl\xe9\x94\n', 'latin1'), Buffer.from('Nb′')]))).toBe('Na’ % “clé”\nNb′');
});

test('a stray zero byte does not make a text UTF-16', () => {
  expect(decodeText(Buffer.from('r\0ole alice(A: agent)'))).toBe('r\0ole alice(A: agent)');
});
