import { describe, expect, it } from '@jest/globals';
import { noticeOf } from '@avispa/report';
import { renderDiagnostic, sourceText, type Diagnostic } from '@avispa/source';
import { translatorNotices } from './translator-messages';

describe('translatorNotices', () => {
  it('gets back the diagnostics that were rendered', () => {
    const source = sourceText('m.hlpsl', 'role r\n  Hint: [x] | y\n  an error < here\n');
    const diagnostics: Diagnostic[] = [
      { severity: 'error', phase: 'syntax', code: 'unexpected-token', span: { start: 15, end: 18 }, message: 'Expected "|".' },
      { severity: 'error', phase: 'lexical', code: 'unknown-symbol', span: { start: 34, end: 35 }, message: 'Odd.', hint: 'Drop it.' },
      { severity: 'error', code: 'undeclared', span: { start: 0, end: 4 }, message: 'Unknown.' },
      { severity: 'warning', code: 'stale-value', span: { start: 25, end: 27 }, message: 'Stale.', hint: 'Prime it.' },
    ];
    const stderr = `%% Translation of m.hlpsl\n${diagnostics.map((found) => renderDiagnostic(source, found)).join('')}%%\n%% Number of warnings: 1\n`;
    expect(translatorNotices(stderr, 'm.hlpsl', true)).toEqual(diagnostics.map((found) => noticeOf(source, found)));
  });

  it('has a reason for any failure', () => {
    expect(translatorNotices('%% Translation of m\n%% Internal error: odd\n', 'm', true)).toMatchObject([{ code: 'translation-failed', message: 'Internal error: odd' }]);
  });
});
