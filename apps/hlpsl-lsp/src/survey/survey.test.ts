import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { completionsAt } from '../features/completion';
import { hoverAt } from '../features/hover';
import { nestedSymbols } from '../features/symbols';
import { openModel } from '../open-model';
import { meaningOf, renamedApart } from '../testing/renamed-apart';
import { sample } from '../testing/sample';
import { surveyOf } from './survey';

const MODELS = fs.readdirSync('testsuite/hlpsl').filter((name) => name.endsWith('.hlpsl'));

test.each(MODELS)('%s means the same when every entity has a name of its own', (name) => {
  const text = fs.readFileSync(`testsuite/hlpsl/${name}`, 'utf8');
  const renamed = renamedApart(text);
  expect(renamed).toMatch(/role \w+zq\d+qz\(/);
  expect(meaningOf(renamed)).toEqual(meaningOf(text));
});

test('text after the main call is not read', () => {
  expect(surveyOf(sample() + sample()).roles).toHaveLength(3);
});

test('a text of more than a million characters is not surveyed', () => {
  expect(surveyOf(sample().padEnd(1_000_001)).entities).toEqual([]);
});

test('whatever is cut out of a model or put into it, the outline is well-formed and every request has an answer', async () => {
  const offset = fc.nat(sample().length);
  const piece = fc.constantFrom('', 'end ', 'role ', 'goal ', '(', ')', '{', ':', '.', ',', '%', '`', '’', '🔑', 'transition ', 'def=');
  await fc.assert(fc.property(offset, fc.nat(200), piece, (start, length, inserted) => {
    const model = openModel('file:///m.hlpsl', 1, sample().slice(0, start) + inserted + sample().slice(start + length));
    for (const parent of nestedSymbols(model)) {
      for (const { name, range, selectionRange } of [parent, ...parent.children!]) {
        const offsets = [parent.range.start, range.start, selectionRange.start, selectionRange.end, range.end, parent.range.end].map(model.offsetOf);
        expect(name).not.toBe('');
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      }
    }
    expect(JSON.stringify([hoverAt(model, start, 'plaintext'), completionsAt(model, start)])).not.toMatch(/undefined|`|word_at_the_cursor/);
  }), { seed: 1, numRuns: 200 });
});
