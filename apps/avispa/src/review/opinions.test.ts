import { describe, expect, it } from '@jest/globals';
import { disagreementAmong } from './opinions';

const safe = (backend, ...details) => ({ backend, verdict: 'SAFE', details });
const attacked = (backend, { copies = [], ...uses } = {}) => ({ backend, verdict: 'UNSAFE', details: [], found: { attack: { copies }, ...uses } });

describe('a disagreement', () => {
  it('is none if a back-end has no verdict, or if the attack needs sessions that the others did not have', () => {
    expect(disagreementAmong([attacked('OFMC'), { backend: 'SATMC', verdict: 'INCONCLUSIVE', details: [] }])).toBeNull();
    expect(disagreementAmong([safe('OFMC'), attacked('TA4SP', { copies: [{}] })])).toBeNull();
  });

  it.each([
    [safe('OFMC'), attacked('CL-AtSe', { usesAssociativity: true }), /A\.B\.C, which OFMC keeps apart/],
    [safe('SATMC', 'BOUNDED_SEARCH_DEPTH'), attacked('OFMC'), /SATMC did not look beyond its bound/],
    [safe('CL-AtSe'), attacked('OFMC'), /CL-AtSe that is at fault/],
    [safe('TA4SP', 'UNBOUNDED_NUMBER_OF_SESSIONS'), attacked('OFMC', { usesRoots: true }), /TA4SP that is at fault/],
  ])('is explained, or else blamed on the one that missed the attack (%#)', (one, other, explanation) => {
    expect(disagreementAmong([one, other])).toMatch(explanation);
  });
});
