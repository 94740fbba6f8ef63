export { hasErrors, inTextOrder, listInWords, type Diagnostic, type Severity } from './diagnostic';
export { decodeText, FileError, readSourceFile, readStandardInput, writeFileAtomically } from './files';
export { asCommentLines, renderDiagnostic } from './render-diagnostic';
export { isStackOverflow, runParser, type Language, type ParseOutcome, type Resumption } from './run-parser';
export { lineText, positionAt, sourceText, type Position, type SourceText, type Span } from './source-text';
export { spanOfToken, type SyntaxFault } from './syntax-fault';
export { VERSION } from './version';
