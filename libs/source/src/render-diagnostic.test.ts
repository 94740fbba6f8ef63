import { expect, test } from '@jest/globals';
import type { Diagnostic } from './diagnostic';
import { renderDiagnostic } from './render-diagnostic';
import { positionAt, sourceText } from './source-text';

function render(text: string, marked: string, details: Partial<Diagnostic> = {}): string[] {
  const start = text.indexOf(marked);
  const diagnostic: Diagnostic = { severity: 'error', code: 'some-code', span: { start, end: start + marked.length }, message: 'Why.', ...details };
  return renderDiagnostic(sourceText('f', text), diagnostic).trimEnd().split('\n');
}

test('lines end with LF, CRLF or CR', () => {
  const source = sourceText('f', 'a\nb\r\nc\rde');
  expect([0, 2, 5, 8].map((offset) => positionAt(source, offset))).toEqual([
    { line: 1, column: 0 }, { line: 2, column: 0 }, { line: 3, column: 0 }, { line: 4, column: 1 },
  ]);
});

test("a fault has AVISPA's heading, the line with a marker, the cause and the hint", () => {
  expect(render('one\n\ttwo three', 'three', { phase: 'syntax', hint: 'How.' })).toEqual([
    '%% Syntax error: Line 2, Col 5 (offset 10-14, string "three") [some-code]',
    '%%   2 |  two three',
    '%%     |      ^^^^^',
    '%%   Why.',
    '%%   Hint: How.',
  ]);
});

test('a long line is cut around the marker', () => {
  const [, line, marker] = render(`${'a'.repeat(500)}HERE${'b'.repeat(500)}`, 'HERE');
  expect(line.length).toBeLessThan(130);
  expect(marker.indexOf('^^^^')).toBe(line.indexOf('HERE'));
});

test('a warning does not quote a line that scripts would take for a failure', () => {
  expect(render('send(error_code, x)', 'x', { severity: 'warning' })).toEqual(['%% Warning: Line 1, Col 17 [some-code]', '%%   Why.']);
});
