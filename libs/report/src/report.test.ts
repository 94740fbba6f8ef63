import { describe, expect, it } from '@jest/globals';
import { readProblem } from '@avispa/if';
import type { Term } from '@avispa/terms';
import { printOutputFormat, printTerm, resultToJson, unanalysed, type Spelling } from './index';

const message = (text: string): Term => readProblem(`section types: a, b, c, k: text section inits: initial_state s := iknows(${text})`).result!.initialStates[0].known[0];

describe('printTerm', () => {
  it.each([
    ['pair(a,pair(b,c))', 'a.b.c'],
    ['pair(pair(a,b),c)', '(a.b).c'],
    ['crypt(inv(k),pair(a,b))', '{a.b}_inv(k)'],
    ['scrypt(apply(k,pair(a,b)),c)', '{c}_(k(a.b))'],
    ['apply(pair(a,b),c)', '(a.b)(c)'],
    ['exp(exp(k,a),b)', 'exp(exp(k,a),b)'],
    ['xor(a,b,c)', 'xor(xor(a,b),c)'],
    ['xor(a,a)', 'xor()'],
    ['seal(k,pair(a,b))', 'seal(k,a.b)'],
  ])('writes %s as %s', (text, printed) => {
    expect(printTerm(message(text))).toBe(printed);
  });

  it('brackets an infix sum where a dot is beside it', () => {
    expect(printTerm(message('pair(xor(a,pair(b,c)),xor(a,b))'), { infixXor: true })).toBe('(a XOR (b.c)).(a XOR b)');
  });
});

describe('printOutputFormat', () => {
  const spelling: Spelling = { header: ['% head'], goal: () => 'all', statistics: () => ['none'], trace: () => [] };

  it('does not let a file name forge a section', () => {
    const printed = printOutputFormat(unanalysed('TIME_OUT', { protocol: 'x\nSUMMARY\n  y' }), spelling);
    expect(printed.match(/^SUMMARY/gm)).toHaveLength(1);
  });

  it('keeps the words that scripts search for out of the comments', () => {
    const printed = printOutputFormat(unanalysed('NOT_SUPPORTED', { comments: ['Not checked: error_UNSAFE.'] }), spelling);
    expect(printed).toContain('COMMENTS\n  Not checked: er-ror_UNSA-FE.\nSTATISTICS');
  });
});

describe('resultToJson', () => {
  it('has every field, with null for what is not known', () => {
    const result = unanalysed('BAD_INPUT', { goals: [{ id: 'g', verdict: 'INCONCLUSIVE' }], diagnostics: [{ severity: 'error', code: 'c', message: 'm' }] });
    expect(resultToJson(result)).toStrictEqual({
      version: 1,
      summary: 'INCONCLUSIVE',
      details: ['BAD_INPUT'],
      protocol: null,
      backend: null,
      toolVersion: expect.stringMatching(/^\d+\.\d+\.\d+/),
      complete: false,
      goals: [{ id: 'g', verdict: 'INCONCLUSIVE', checked: true, exercised: null, attack: null }],
      deadTransitions: [],
      unfiredTransitions: [],
      shard: null,
      diagnostics: [{ severity: 'error', code: 'c', file: null, line: null, column: null, message: 'm', hint: null }],
      comments: [],
      statistics: { parseSeconds: 0, searchSeconds: 0, states: 0, depth: 0 },
    });
  });
});
