import type { Span } from './source-text';

export type Severity = 'error' | 'warning';

export interface TextEdit {
  readonly span: Span;
  readonly replacement: string;
}

export interface Diagnostic {
  readonly severity: Severity;
  /** Which stage found it. The first line of a rendered fault names the stage; absent means 'semantic'. */
  readonly phase?: 'lexical' | 'syntax' | 'semantic';
  /** Stable and kebab-case, for tools and the manual. */
  readonly code: string;
  readonly span: Span;
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
  /** Edits that carry out the hint when all are made, for an editor to offer. They do not overlap. */
  readonly fix?: readonly TextEdit[];
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** In the order of the text, with each finding once. */
export function inTextOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((found) => [`${found.span.start} ${found.code} ${found.message}`, found]));
  return [...distinct.values()].sort((a, b) => a.span.start - b.span.start);
}

/** "a", "a or b", "a, b or c". */
export function listInWords(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}
