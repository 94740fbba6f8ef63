import { positionAt, type Diagnostic, type Severity, type SourceText } from '@avispa/source';

/** A diagnostic that has left its text behind. One about a whole file or the command line has no position. */
export interface Notice {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export function noticeOf(source: SourceText, { severity, code, span, message, hint }: Diagnostic): Notice {
  return { severity, code, message, hint, file: source.name, ...positionAt(source, span.start) };
}
