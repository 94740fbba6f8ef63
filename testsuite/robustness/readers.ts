// What must hold of each reader, whatever it is given.
import { printIf, readProblem } from '@avispa/if';
import { decodeText, hasErrors, renderDiagnostic, sourceText, type Diagnostic } from '@avispa/source';
import { readTheory } from '@avispa/theory';
import { translateSource } from '@avispa/translate';
import { Random } from '../differential/random';
import { mutateBytes, mutateText } from './mutations';

type Reader = (text: string) => { readonly result?: unknown; readonly diagnostics: readonly Diagnostic[] };

function translateAndReadBack(text: string): ReturnType<Reader> {
  const { translation, diagnostics } = translateSource(sourceText('mutant.hlpsl', text));
  const refusal = translation && readProblem(printIf(translation.file)).diagnostics.find(({ severity }) => severity === 'error');
  if (refusal !== undefined) throw new Error(`A back-end would refuse the translation: ${refusal.message}`);
  return { result: translation, diagnostics };
}

export const READERS: Readonly<Record<string, Reader>> = { hlpsl: translateAndReadBack, if: readProblem, thy: readTheory };

export function mutantOf(samples: readonly string[], seed: number): string {
  const random = new Random(seed, 'mutant');
  const sample = random.pick(samples);
  return random.chance(0.9) ? mutateText(sample, random) : decodeText(mutateBytes(sample, random));
}

/** Whether the text was accepted. Throws if the reader does, or if its answer is not one that a user can act on. */
export function examine(reader: Reader, text: string): boolean {
  const { result, diagnostics } = reader(text);
  if (hasErrors(diagnostics) === (result !== undefined)) throw new Error('There is both a result and a fault, or neither.');
  const source = sourceText('mutant', text);
  for (const diagnostic of diagnostics) {
    const { start, end } = diagnostic.span;
    if (!(start >= 0 && start <= end && end <= text.length)) throw new Error(`${diagnostic.code} lies at ${start}-${end}, outside the text.`);
    const shown = renderDiagnostic(source, diagnostic);
    if (!/^%% [\w ]+: Line [1-9].*\n(%%.*\n)+$/.test(shown.replace(/[\u2028\u2029]/g, ' ')) || /\bundefined\b|\[object/.test(diagnostic.message)) throw new Error(`A malformed message: ${shown}`);
  }
  return result !== undefined;
}
