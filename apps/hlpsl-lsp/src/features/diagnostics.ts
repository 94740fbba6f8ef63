// The translator's faults and warnings, and the repairs that come with them.
import type { Diagnostic as Finding } from '@avispa/source';
import { CodeActionKind, DiagnosticSeverity, type CodeAction, type CodeActionParams, type Diagnostic } from 'vscode-languageserver';
import type { OpenModel } from '../open-model';

const toDiagnostic = (model: OpenModel, { severity, code, span, message, hint }: Finding): Diagnostic => ({
  range: model.rangeOf(span),
  severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
  code,
  source: 'hlpsl',
  message: hint === undefined ? message : `${message}\n${hint}`,
});

export const diagnosticsOf = (model: OpenModel): Diagnostic[] => model.diagnostics().map((finding) => toDiagnostic(model, finding));

/** From the present text, since the diagnostics that the editor shows may be those of an older one. */
export function quickFixes(model: OpenModel, { range, context }: CodeActionParams): CodeAction[] {
  if (context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
  const [from, to] = [model.offsetOf(range.start), model.offsetOf(range.end)];
  return model.diagnostics().flatMap((finding) => {
    const { span, fix = [], hint, message } = finding;
    if (fix.length === 0 || span.end < from || span.start > to) return [];
    return {
      title: hint ?? message,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(model, finding)],
      edit: { changes: { [model.uri]: fix.map((edit) => ({ range: model.rangeOf(edit.span), newText: edit.replacement })) } },
    };
  });
}
