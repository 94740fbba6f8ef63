import { expect, test } from '@jest/globals';
import { withoutPrivateComments } from './private-comments';

test.each([
  ['lines, indented or not', '%%% a\nrole\n \t%%%%%%\nend\n%%% b', 'role\nend\n'],
  ['a comment after code', 'role r  %%% a\nend', 'role r\nend'],
  ['nothing within a public comment', '%% a %%% b\n% c\n\nrole', '%% a %%% b\n% c\n\nrole'],
  ['no line ending of another line', '%%% a\r\nrole\r\n%%% b\rend %%% c\r\n', 'role\r\nend\r\n'],
  ['no byte of another encoding', '% Z\xfcrich \x85\n%%% \xe9\x85 a\n% \xc3\xbc\n', '% Z\xfcrich \x85\n% \xc3\xbc\n'],
  ['a line after a byte order mark', '\xef\xbb\xbf%%% a\nrole', '\xef\xbb\xbfrole'],
  ['no code after a rare line break', '%%% a\xe2\x80\xa8role\n%%% b\vend', 'role\nend'],
])('cleaning removes %s', (_, text, cleaned) => {
  expect(withoutPrivateComments(Buffer.from(text, 'latin1')).toString('latin1')).toBe(cleaned);
});

test('UTF-16 is cleaned too, and becomes UTF-8', () => {
  expect(withoutPrivateComments(Buffer.from('\ufeff%%% a\n% ü\n', 'utf16le')).toString()).toBe('% ü\n');
});
