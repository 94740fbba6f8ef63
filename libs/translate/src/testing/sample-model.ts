// A one-role model whose parts a test replaces, and views of its translation that are easy to compare.
import { printIfTerm, type IfCondition, type IfFile, type IfTerm } from '@avispa/if';
import { renderDiagnostic, sourceText, type Diagnostic } from '@avispa/source';
import { translateSource } from '../translate-source';

const DEFAULTS = {
  parameters: '',
  locals: 'X, Y: text',
  init: '',
  transitions: "1. Rcv(X') =|> Snd(X')",
  roles: '',
  environment: '',
  constants: '',
  composition: 'worker(a, b, C, C)',
  goals: 'goal [] ~alarm(a) end goal',
  main: 'environment()',
};

export type Parts = Partial<typeof DEFAULTS>;

/** `parameters` stand after A and B, and `constants` after the others; both begin with a comma. `&` is `/\`. */
export function sampleModel(parts: Parts = {}): string {
  const chosen = { ...DEFAULTS, ...parts };
  return `role worker(A, B: agent${chosen.parameters}, Snd, Rcv: channel(dy)) played_by A def=
  local ${chosen.locals} ${chosen.init}
  transition
    ${chosen.transitions}
end role
${chosen.roles}
role environment() def=
  local C: channel(dy) ${chosen.environment}
  const a, b: agent, t, u: text, k: symmetric_key, pk: public_key, h: hash_func, id: protocol_id${chosen.constants}
  intruder_knowledge = {a}
  composition ${chosen.composition}
end role
${chosen.goals}
${chosen.main}`.replaceAll('&', '/\\');
}

export const diagnosticsOf = (parts: Parts): readonly Diagnostic[] => translateSource(sourceText('sample.hlpsl', sampleModel(parts))).diagnostics;

export function ifOf(parts: Parts): IfFile {
  const source = sourceText('sample.hlpsl', sampleModel(parts));
  const { translation, diagnostics } = translateSource(source);
  if (translation === undefined) throw new Error(diagnostics.map((diagnostic) => renderDiagnostic(source, diagnostic)).join(''));
  return translation.file;
}

function showPattern(facts: readonly IfTerm[], conditions: readonly IfCondition[] = []): string {
  const tests = conditions.map(({ negated, atom }) => (negated ? `not(${printIfTerm(atom)})` : printIfTerm(atom)));
  return [facts.map(printIfTerm).join('.'), ...tests].join(' & ');
}

/** Each rule on one line, with `state_worker(A,B,X,Y,SID)` shortened to `[X,Y]`. */
export function rulesOf(parts: Parts): string[] {
  return (ifOf(parts).rules ?? []).map(({ left, conditions, exists, right }) => {
    const arrow = exists.length === 0 ? '=>' : `=[${exists.join()}]=>`;
    return `${showPattern(left, conditions)} ${arrow} ${showPattern(right)}`.replace(/state_worker\(A,B,(.*?),SID\)/g, '[$1]');
  });
}

export const initialFactsOf = (parts: Parts): string[] => (ifOf(parts).inits ?? []).flatMap(({ facts }) => facts.map(printIfTerm));

export const attackStatesOf = (parts: Parts): string[] =>
  (ifOf(parts).attackStates ?? []).map(({ name, facts, conditions }) => `${name}: ${showPattern(facts, conditions)}`);
