import { decodeText } from '@avispa/source';

export const isPrivate = (comment: string): boolean => comment.startsWith('%%%');

// These work on bytes, each read as one character.
const BYTE_ORDER_MARK = '\xef\xbb\xbf';
/** Whatever ends a comment for the translator, U+2028 and U+2029 included. */
const LINE_END = /(\r\n|[\r\n\v]|\xe2\x80[\xa8\xa9])/;

function cleanLine(line: string, lineEnd: string): string {
  const start = line.indexOf('%');
  if (start < 0 || !isPrivate(line.slice(start))) return line + lineEnd;
  let end = start;
  while (end > 0 && ' \t'.includes(line[end - 1])) end--;
  return end === 0 ? '' : line.slice(0, end) + lineEnd;
}

/** All other bytes stay as they are, except that UTF-16 and UTF-32 become UTF-8. */
export function withoutPrivateComments(bytes: Buffer): Buffer {
  const text = (bytes.includes(0) ? Buffer.from(decodeText(bytes)) : bytes).toString('latin1');
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const parts = text.slice(mark.length).split(LINE_END);
  const lines = parts.map((line, index) => (index % 2 === 0 ? cleanLine(line, parts[index + 1] ?? '') : ''));
  return Buffer.from(mark + lines.join(''), 'latin1');
}
