import { noticeOf, type Notice } from '@avispa/report';
import { asCommentLines, renderDiagnostic, type Diagnostic, type SourceText } from '@avispa/source';

/** A faulty file. The message is the whole text for standard error; the notices say the same in JSON. */
export class BadInput extends Error {
  constructor(text: string, readonly notices: readonly Notice[]) {
    super(text);
  }
}

/** `kind` says what the file should be, such as "IF specification". */
export function faultsIn(kind: string, source: SourceText, diagnostics: readonly Diagnostic[]): BadInput {
  const faults = diagnostics.map((diagnostic) => renderDiagnostic(source, diagnostic));
  const notices = diagnostics.map((diagnostic) => noticeOf(source, diagnostic));
  return new BadInput([asCommentLines(`In the ${kind} ${source.name}:`), ...faults].join(''), notices);
}
