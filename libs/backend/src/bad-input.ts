import { noticeOf, type Notice } from '@avispa/report';
import { asCommentLines, renderDiagnostic, type Diagnostic, type SourceText } from '@avispa/source';
import type { Loaded } from './backend';

/** A faulty file. The message is the whole text for standard error; the notices say the same in JSON. */
export class BadInput extends Error {
  constructor(text: string, readonly notices: readonly Notice[]) {
    super(text);
  }
}

/** `kind` says what the file should be, such as "IF specification". */
export function describeWarnings(kind: string, source: SourceText, diagnostics: readonly Diagnostic[]): Pick<Loaded, 'messages' | 'notices'> {
  const lines = [asCommentLines(`In the ${kind} ${source.name}:`), ...diagnostics.map((diagnostic) => renderDiagnostic(source, diagnostic))];
  return { messages: diagnostics.length === 0 ? '' : lines.join(''), notices: diagnostics.map((diagnostic) => noticeOf(source, diagnostic)) };
}

export function faultsIn(kind: string, source: SourceText, diagnostics: readonly Diagnostic[]): BadInput {
  const { messages, notices } = describeWarnings(kind, source, diagnostics);
  return new BadInput(messages, notices);
}
