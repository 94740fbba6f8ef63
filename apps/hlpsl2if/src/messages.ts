// What a run says on standard error. Every line is an IF comment.
import { printIfTerm, type IfFile } from '@avispa/if';
import { asCommentLines, hasErrors, renderDiagnostic, type Diagnostic, type SourceText } from '@avispa/source';

const MAX_SHOWN = 50;

/** A faulty model shows only its faults, so that the first message is the one to act on. */
export function describeDiagnostics(source: SourceText, diagnostics: readonly Diagnostic[]): string {
  const relevant = hasErrors(diagnostics) ? diagnostics.filter(({ severity }) => severity === 'error') : diagnostics;
  const shown = relevant.slice(0, MAX_SHOWN).map((diagnostic) => renderDiagnostic(source, diagnostic)).join('');
  return relevant.length > MAX_SHOWN ? shown + asCommentLines(`... and ${relevant.length - MAX_SHOWN} more.`) : shown;
}

export function describeTranslation({ inits = [], rules = [], attackStates = [] }: IfFile, level: number): string {
  const instances = inits.flatMap(({ facts }) => facts).filter(({ name }) => name.startsWith('state_'));
  const summary = `Honest role instances: ${instances.length}; rules: ${rules.length}; attack states: ${attackStates.length}`;
  const details = [
    ...instances.map((state) => `  ${printIfTerm(state)}`),
    ...rules.map(({ name, origin }) => `  ${name}: role ${origin?.role}, transition ${origin?.label}, line ${origin?.line}`),
    ...attackStates.map(({ name }) => `  ${name}`),
  ];
  return asCommentLines([summary, ...(level > 1 ? details : [])].join('\n'));
}
