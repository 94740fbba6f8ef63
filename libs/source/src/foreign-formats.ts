// Files that are given in place of plain text, known by their first bytes.

const COPY = 'Copy its text into a text editor, and save that.';
const EXPORT = 'Save it again as plain text.';
const UNPACK = 'Unpack it first.';

/** The patterns are matched against the bytes read as Latin-1; the first that matches counts. */
const FORMATS: readonly (readonly [signature: RegExp, kind: string, remedy: string])[] = [
  [/^%PDF-\d/, 'a PDF file', COPY],
  [/^%!PS-Adobe/, 'a PostScript file', COPY],
  [/^PK\p{Cc}{2}[^]*(word\/|\[Content_Types\])/u, 'a Word document or another Office file', EXPORT],
  [/^PK\p{Cc}{2}[^]*opendocument/u, 'an OpenDocument file', EXPORT],
  [/^PK(?![\t\n\r])\p{Cc}{2}/u, 'a ZIP archive or a Word document', 'Unpack it, or save it again as plain text.'],
  [/^\xd0\xcf\p{Cc}\xe0/u, 'a Word document or another Office file', EXPORT],
  [/^\{\\rtf/, 'an RTF document, as Word and TextEdit write it', EXPORT],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, 'a web page', 'Download the raw file instead.'],
  [/^(\p{Cc}\x8b|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar!\p{Cc})/u, 'a compressed file', UNPACK],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'a picture', 'Type its text into a text editor.'],
];

const INSPECTED_BYTES = 4096;

/** What the file is and what to do about it, if it is in a known format other than plain text. */
export function explainForeignFormat(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, INSPECTED_BYTES);
  const format = FORMATS.find(([signature]) => signature.test(head));
  return format && `This is ${format[1]}, not plain text. ${format[2]}`;
}
