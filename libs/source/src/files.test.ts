import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { readSourceFile } from './files';
import { MAX_FILE_BYTES } from './limits';
import { writeFileAtomically } from './writing';

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'source-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test.each([
  ['PDF', '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n'],
  ['Word document', 'PK\x03\x04\x14\0\x06\0[Content_Types].xml'],
  ['Word document', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'],
  ['OpenDocument', 'PK\x03\x04\x14\0mimetypeapplication/vnd.oasis.opendocument.text'],
  ['ZIP archive', 'PK\x03\x04\x14\0nspk.hlpsl'],
  ['RTF', '{\\rtf1\\ansi role alice'],
  ['web page', '\n\n<!DOCTYPE html>\n<html>'],
  ['compressed', '\x1f\x8b\x08\0'],
])('a file that is no plain text is named: %s', (kind, head) => {
  fs.writeFileSync(path.join(folder, 'model.hlpsl'), head, 'latin1');
  expect(() => readSourceFile(path.join(folder, 'model.hlpsl'))).toThrow(new RegExp(`model.hlpsl: This is an? ${kind}.*not plain text`));
});

test('a file may have the largest size, but not a byte more', () => {
  const file = path.join(folder, 'large');
  fs.writeFileSync(file, 'x'.repeat(MAX_FILE_BYTES));
  expect(readSourceFile(file).text).toHaveLength(MAX_FILE_BYTES);
  fs.appendFileSync(file, 'x');
  expect(() => readSourceFile(file)).toThrow('too large: the limit is 10 MB');
});

test('an endless file is refused', () => {
  expect(() => readSourceFile('/dev/zero')).toThrow('too large');
});

test('a missing file and a folder are named with the reason', () => {
  expect(() => readSourceFile(path.join(folder, 'absent'))).toThrow(/absent: No such file or directory$/);
  expect(() => readSourceFile(folder)).toThrow(`${folder}: Is a directory`);
});

test('writing replaces the target of a symbolic link and leaves no draft behind', () => {
  const [target, link] = [path.join(folder, 'target'), path.join(folder, 'link')];
  fs.writeFileSync(target, 'old');
  fs.symlinkSync(target, link);
  writeFileAtomically(link, 'new');
  expect(fs.readFileSync(target, 'utf8')).toBe('new');
  expect(fs.readdirSync(folder).sort()).toEqual(['link', 'target']);
});

test('a write that fails leaves no draft behind', () => {
  fs.mkdirSync(path.join(folder, 'taken'));
  expect(() => writeFileAtomically(path.join(folder, 'taken'), 'new')).toThrow('Is a directory');
  expect(fs.readdirSync(folder)).toEqual(['taken']);
});

test('a file that is replaced keeps its mode', () => {
  const file = path.join(folder, 'private');
  fs.writeFileSync(file, 'old');
  for (const mode of [0o600, 0o666, 0o755]) {
    fs.chmodSync(file, mode);
    writeFileAtomically(file, 'new');
    expect(fs.statSync(file).mode & 0o777).toBe(mode);
  }
});

test('a symbolic link to a file that is not there yet stays a link', () => {
  fs.symlinkSync('target', path.join(folder, 'link'));
  writeFileAtomically(path.join(folder, 'link'), 'new');
  expect(fs.readFileSync(path.join(folder, 'target'), 'utf8')).toBe('new');
});
