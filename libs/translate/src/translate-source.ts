import path from 'node:path';
import { checkHlpsl, finding, parseHlpsl, reportInto, type Specification } from '@avispa/hlpsl';
import { hasErrors, inTextOrder, isStackOverflow, type Diagnostic, type SourceText } from '@avispa/source';
import { LimitExceeded } from './limits';
import { translateModel, type Translation } from './translate-model';

/** `translation` is absent exactly when a diagnostic is an error. */
export interface TranslationOutcome {
  readonly translation?: Translation;
  readonly diagnostics: readonly Diagnostic[];
}

function checkAndTranslate(specification: Specification, source: SourceText, diagnostics: Diagnostic[]): Translation | undefined {
  try {
    const checked = checkHlpsl(specification);
    for (const diagnostic of checked.diagnostics) diagnostics.push(diagnostic);
    return hasErrors(diagnostics) ? undefined : translateModel(checked.model, source, path.basename(source.name), reportInto(diagnostics));
  } catch (thrown) {
    if (thrown instanceof LimitExceeded) diagnostics.push(thrown.diagnostic);
    else if (isStackOverflow(thrown))
      diagnostics.push(
        finding('model-too-large', specification.main.span, 'The roles, types or assignments of the model are nested too deeply.'),
      );
    else throw thrown;
    return undefined;
  }
}

/** Parses, checks and translates a model. */
export function translateSource(source: SourceText): TranslationOutcome {
  const parsed = parseHlpsl(source.text);
  const diagnostics = [...parsed.diagnostics];
  const translation = parsed.specification && checkAndTranslate(parsed.specification, source, diagnostics);
  return { ...(hasErrors(diagnostics) ? {} : { translation }), diagnostics: inTextOrder(diagnostics) };
}
