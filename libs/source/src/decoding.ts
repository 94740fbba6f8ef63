// From bytes to text, whichever editor saved them.
import { isUtf8 } from 'node:buffer';

/** The bytes 0x80 to 0x9f; all others are as in Latin-1. Some releases of Node decode this code page wrongly. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const BYTE_ORDER_MARK = 0xfeff;
const SAMPLED_UNITS = 256;

interface WideEncoding {
  readonly width: 2 | 4;
  readonly littleEndian: boolean;
}

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const WIDE_ENCODINGS: readonly WideEncoding[] = [
  { width: 4, littleEndian: true },
  { width: 4, littleEndian: false },
  { width: 2, littleEndian: true },
  { width: 2, littleEndian: false },
];

function unitsOf(buffer: Buffer, { width, littleEndian }: WideEncoding, most = Infinity): number[] {
  const length = Math.min(most, Math.floor(buffer.length / width));
  return Array.from({ length }, (_, index) => (littleEndian ? buffer.readUIntLE(index * width, width) : buffer.readUIntBE(index * width, width)));
}

/** Without a mark, the zero bytes tell: these languages are mostly ASCII, and no other text has such bytes. */
function wideEncodingOf(buffer: Buffer): WideEncoding | undefined {
  const marked = WIDE_ENCODINGS.find((encoding) => unitsOf(buffer, encoding, 1)[0] === BYTE_ORDER_MARK);
  return marked ?? WIDE_ENCODINGS.find((encoding) => {
    const units = unitsOf(buffer, encoding, SAMPLED_UNITS);
    return units.filter((unit) => unit > 0 && unit < 0x80).length > units.length / 4 && !units.includes(0);
  });
}

function decodeWide(buffer: Buffer, encoding: WideEncoding): string {
  if (encoding.width === 4) return unitsOf(buffer, encoding).map((unit) => String.fromCodePoint(unit > 0x10ffff ? 0xfffd : unit)).join('');
  const whole = Buffer.from(buffer.subarray(0, buffer.length - (buffer.length % 2)));
  return (encoding.littleEndian ? whole : whole.swap16()).toString('utf16le');
}

/** Line by line, because a model that has passed through several hands can mix both encodings. */
function decodeNarrow(buffer: Buffer): string {
  if (isUtf8(buffer)) return buffer.toString('utf8');
  return buffer.toString('latin1').replace(/^\xef\xbb\xbf/, '').replace(/[\x80-\xff].*/g, (rest) => {
    const bytes = Buffer.from(rest, 'latin1');
    return isUtf8(bytes) ? bytes.toString('utf8') : rest.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}

/** Reads UTF-8, UTF-16, UTF-32 and Windows-1252, which includes Latin-1. Byte order marks and DOS's end-of-file mark are dropped. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncodingOf(buffer);
  const text = (wide === undefined ? decodeNarrow(buffer) : decodeWide(buffer, wide)).replace(/^\ufeff+/, '');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}
