import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { decodeText, readSourceFile, writeFileAtomically } from './files';

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'source-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test.each([
  ['UTF-8', Buffer.from('clé')],
  ['UTF-8 with a byte order mark', Buffer.from('\ufeffclé')],
  ['Latin-1', Buffer.from('clé', 'latin1')],
  ['little-endian UTF-16', Buffer.from('\ufeffclé', 'utf16le')],
  ['big-endian UTF-16', Buffer.from('\ufeffclé', 'utf16le').swap16()],
])('%s is decoded', (_, bytes) => {
  expect(decodeText(bytes)).toBe('clé');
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
