// One version of a text in the editor, and what is known about it. Each analysis runs when it is first needed.
import { checkHlpsl, parseHlpsl, type Model } from '@avispa/hlpsl';
import { isStackOverflow, sourceText, type Diagnostic, type Span } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { surveyOf, type Survey } from './survey/survey';

export interface OpenModel {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  readonly rangeOf: (span: Span) => Range;
  readonly offsetOf: (position: Position) => number;
  readonly diagnostics: () => readonly Diagnostic[];
  readonly survey: () => Survey;
  /** Absent while the text has a syntax fault. */
  readonly checked: () => Model | undefined;
}

function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

function checkedModel(text: string): Model | undefined {
  const { specification } = parseHlpsl(text);
  try {
    return specification && checkHlpsl(specification).model;
  } catch (thrown) {
    if (isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}

export function openModel(uri: string, version: number, content: string): OpenModel {
  // The translator drops these marks when it reads a file. Spaces keep every offset.
  const text = (content.endsWith('\x1a') ? `${content.slice(0, -1)} ` : content).replace(/^\ufeff/, ' ');
  const document = TextDocument.create(uri, 'hlpsl', version, text);
  return {
    uri, version, text,
    rangeOf: ({ start, end }) => ({ start: document.positionAt(start), end: document.positionAt(end) }),
    offsetOf: (position) => document.offsetAt(position),
    diagnostics: once(() => translateSource(sourceText(uri, text)).diagnostics),
    survey: once(() => surveyOf(text)),
    checked: once(() => checkedModel(text)),
  };
}
