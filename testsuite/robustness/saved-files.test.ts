import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { parseIf, printIf, readProblem } from '@avispa/if';
import { decodeText, positionAt, sourceText } from '@avispa/source';
import { readTheory } from '@avispa/theory';
import { translateSource } from '@avispa/translate';

const sample = (file: string): string => `% Modèle “d’été”\n${fs.readFileSync(`testsuite/${file}`, 'utf8')}`;
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const translate = (text: string) => translateSource(sourceText('model', text));

/** A clean file, and what a text means together with the codes of its diagnostics. */
const LANGUAGES = {
  HLPSL: [sample('hlpsl/nspk.hlpsl'), (text) => [translate(text).translation && printIf(translate(text).translation.file), codesOf(translate(text))]],
  IF: [sample('algebraic/nsl.if'), (text) => [parseIf(text).result && printIf(parseIf(text).result), codesOf(readProblem(text))]],
  theory: [sample('algebraic/usual.thy'), (text) => [JSON.stringify(readTheory(text).result, (key, value) => (key === 'offset' ? 0 : value)), codesOf(readTheory(text))]],
};

const WINDOWS_1252 = { '“': '\x93', '”': '\x94', '’': '\x92' };

describe.each(Object.entries(LANGUAGES))('%s', (_, [clean, read]) => {
  const [meaning] = read(clean);

  test.each([
    ['with a byte order mark', Buffer.from(`\ufeff${clean}`)],
    ['in UTF-16 with CRLF', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['in Windows-1252', Buffer.from(clean.replace(/[“”’]/g, (character) => WINDOWS_1252[character]), 'latin1')],
    ['with CR', Buffer.from(clean.replaceAll('\n', '\r'))],
    ['without a final line break', Buffer.from(`${clean}% the end`)],
  ])('means the same when saved %s', (_, bytes) => {
    expect(read(decodeText(bytes))).toEqual([expect.stringContaining(meaning), []]);
  });

  test('means the same when pasted from a paper, with one warning', () => {
    const printed = { "'": '′', '/\\': '∧', fi: 'ﬁ', '->': '→', ', ': ',\u00a0' };
    const pasted = clean.replace(/%.*|'|\/\\|fi|->|, /g, (found) => printed[found] ?? found);
    expect(read(pasted)).toEqual([meaning, ['typographic-character']]);
  });

  test('is refused with the cause if a merge is unresolved', () => {
    expect(read(`${clean}<<<<<<< HEAD\r\n=======\r\n>>>>>>> theirs\r\n`)).toEqual([undefined, ['merge-conflict']]);
  });
});

test.each(['\n', '\r'])('a fault after typographic characters is marked where it stands, with lines that end in %j', (lineBreak) => {
  const text = LANGUAGES.HLPSL[0].replaceAll('/\\', '∧').replace('confirm', 'conﬁrm').replace("Send({Nb'}_PkB)", 'Send({Nb’}_Pkﬀ)').replaceAll('\n', lineBreak);
  const [{ span }] = translate(text).diagnostics.filter(({ severity }) => severity === 'error');
  expect([text.slice(span.start, span.end), positionAt(sourceText('', text), span.start).line]).toEqual(['Pkﬀ', 23]);
});
