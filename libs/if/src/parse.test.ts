import fs from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { parseIf } from './index';
import { printFormula } from './print-terms';

const faultsOf = (text: string): string[] => parseIf(text).diagnostics.map(({ code, span }) => `${code} at ${text.slice(span.start, span.end)}`);

describe('parseIf', () => {
  it('reads the prelude', () => {
    const { result } = parseIf(fs.readFileSync('config/prelude.if', 'utf8'));
    expect(result?.typeSymbols).toContain('protocol_id');
    expect(result?.signature?.filter(({ kind }) => kind === 'supertype')).toHaveLength(8);
    expect(result?.equations).toHaveLength(7);
    expect(result?.intruder?.at(-1)).toMatchObject({ name: 'generate', left: [], exists: ['X'] });
  });

  it('takes sections in any order, and joins those of one kind', () => {
    const { result } = parseIf('section rules: step a () := p => q\r\nsection  types :\r\nsection rules: step b () := q => p');
    expect(result?.rules?.map(({ name }) => name)).toEqual(['a', 'b']);
    expect([result?.types, result?.inits]).toEqual([[], undefined]);
  });

  it('cancels double negations', () => {
    const { result } = parseIf('section attack_states: attack_state s () := p & not(not(equal(a,b))) & not(not(not(q)))');
    expect(result?.attackStates?.[0].conditions.map(({ negated, atom }) => [negated, atom.name])).toEqual([[false, 'equal'], [true, 'q']]);
  });

  it('binds prefixes tightest, then conjunction, disjunction and implication', () => {
    const { result } = parseIf('section properties: property p () := [] ~ a /\\ b \\/ (-) c => d => [-] e');
    expect(printFormula(result!.properties![0].always)).toBe('(((~ a /\\ b) \\/ (-) c) => (d => [-] e))');
  });

  it.each([
    ['an empty text', '% nothing\n', 'unexpected-end at '],
    ['a text that is cut off', 'section inits: initial_state s := p(a,', 'unexpected-end at '],
    ['a missing arrow', 'section rules: step s () := p(a) q(a)', 'unexpected-token at q'],
    ['a variable with arguments', 'section inits: initial_state s := p(F(a))', 'unexpected-token at ('],
    ['a misspelt heading', 'section types: section rulez:', 'unknown-section at section rulez:'],
    ['a stray character', 'section types: a: agent;', 'unknown-symbol at ;'],
    ['a model that was not translated', "% role\nrole alice(A: agent) def= X' := new()", 'hlpsl-as-if at role'],
  ])('points at %s', (_, text, fault) => {
    expect(faultsOf(text)).toEqual([fault]);
  });

  it('reports the faults of several rules in one run', () => {
    const text = 'section rules: step a () := p => 1 step b () := p => q step c () := X => q step d () := p => q section attack_states: attack_state e := p';
    expect(faultsOf(text)).toEqual(['unexpected-token at 1', 'unexpected-token at X', 'unexpected-token at :=']);
  });

  it('refuses a term that is nested too deeply, without a crash', () => {
    const text = `section inits: initial_state s := p(${'inv('.repeat(50_000)}a${')'.repeat(50_001)}`;
    expect(parseIf(text).diagnostics.map(({ code }) => code)).toEqual(['nested-too-deeply']);
  });
});
