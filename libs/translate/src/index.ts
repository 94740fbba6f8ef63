export type { Translation } from './translate-model';
export { translateSource, type TranslationOutcome } from './translate-source';
