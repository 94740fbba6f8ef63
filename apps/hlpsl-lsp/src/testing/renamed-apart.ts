// Judges the survey by the translator: if every entity gets a name of its own, the translation may change only in those names.
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { PREDEFINED } from '../features/glossary';
import { surveyOf } from '../survey/survey';

export function renamedApart(text: string): string {
  const entities = surveyOf(text).entities.filter(({ kind, name }) => kind !== 'constant' || !PREDEFINED.has(name));
  const edits = entities.flatMap(({ mentions }, index) => mentions.map(({ span }) => ({ at: span.end, suffix: `zq${index}qz` }))).sort((a, b) => a.at - b.at);
  return edits.map(({ at, suffix }, index) => text.slice(edits[index - 1]?.at ?? 0, at) + suffix).join('') + text.slice(edits.at(-1)?.at ?? 0);
}

/** The codes of the diagnostics, and the IF's rules and states without the suffixes. */
export function meaningOf(text: string) {
  const { translation, diagnostics } = translateSource(sourceText('m.hlpsl', text));
  const { inits, rules, attackStates } = translation?.file ?? {};
  const withoutSuffixes = (_: string, value: unknown) => (typeof value === 'string' ? value.replace(/zq\d+qz/g, '') : value);
  return { codes: diagnostics.map(({ code }) => code), parts: JSON.stringify({ inits, rules, attackStates }, withoutSuffixes) };
}
