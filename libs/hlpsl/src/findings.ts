import type { Diagnostic, Span, TextEdit } from '@avispa/source';

/** Every diagnostic about a model, by the stage that refuses the model; docs/warnings.md explains each. */
export const DIAGNOSTIC_CODES = {
  lexical: ['unknown-symbol'],
  syntax: [
    'unexpected-token', 'unexpected-end', 'nested-too-deeply', 'wrong-case', 'keyword-as-name', 'unbalanced-bracket',
    'missing-separator', 'dangling-separator', 'malformed-transition', 'misplaced-prime', 'missing-keyword', 'missing-player',
    'unknown-type', 'compound-constant', 'misplaced-clause', 'misplaced-new', 'misplaced-set', 'malformed-encryption',
    'missing-argument', 'malformed-index', 'merge-conflict', 'text-too-long',
  ],
  semantic: [
    'undeclared-variable', 'duplicate-variable', 'conflicting-types', 'player-not-parameter', 'unknown-role', 'recursive-role',
    'argument-count', 'argument-type', 'not-a-channel', 'not-a-set', 'event-arity', 'missing-map-key',
    'index-mismatch', 'unbound-comparison', 'model-too-large',
  ],
  warning: [
    'typographic-character', 'ignored-text', 'ambiguous-formula', 'duplicate-role', 'retyped-variable', 'undeclared-constant',
    'channel-arguments', 'channel-as-message', 'operator-arity',
    'computed-public-key', 'public-key-as-message', 'ill-typed-value', 'implicit-fresh', 'multiple-assignment',
    'overwritten-value', 'cyclic-assignment', 'unset-variable', 'stale-value', 'set-as-message', 'aliased-set',
    'uninitialised-set', 'received-set', 'secret-without-set', 'misspelt-event', 'event-without-goal', 'goal-without-event',
    'no-goal', 'unsupported-formula', 'sequential-composition', 'ota-channel', 'ill-typed-comparison', 'unreachable-state',
    'wrong-request-kind', 'request-without-witness', 'swapped-agents', 'intruder-without-key', 'unplayed-role',
    'ill-typed-event', 'set-as-map', 'map-as-message', 'changing-holders', 'repeated-request',
  ],
} as const;

type Stage = keyof typeof DIAGNOSTIC_CODES;

export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[Stage][number];

/** What to do about a finding: a sentence, with the edits where they are mechanical. */
export type Advice = string | { readonly hint: string; readonly fix: readonly TextEdit[] };

export function finding(code: DiagnosticCode, span: Span, message: string, advice?: Advice): Diagnostic {
  const listedUnder = (stage: Stage): boolean => (DIAGNOSTIC_CODES[stage] as readonly string[]).includes(code);
  const phase = (['lexical', 'syntax', 'semantic'] as const).find(listedUnder);
  const common = { code, span, message, ...(typeof advice === 'string' ? { hint: advice } : advice) };
  return phase === undefined ? { severity: 'warning', ...common } : { severity: 'error', phase, ...common };
}

export type Report = (code: DiagnosticCode, span: Span, message: string, advice?: Advice) => void;

export const reportInto = (diagnostics: Diagnostic[]): Report => (...details) => {
  diagnostics.push(finding(...details));
};
