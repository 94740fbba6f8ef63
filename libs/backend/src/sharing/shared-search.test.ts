import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import type { Exhausted, SearchContext } from '../search';
import type { Crew } from './crew';
import type { ShareReport } from './protocol';
import { searchInShares } from './shared-search';

// Threads are only started from a bundle, which is known by this function.
beforeAll(() => Object.assign(globalThis, { avispaProgram: () => undefined }));
afterAll(() => Reflect.deleteProperty(globalThis, 'avispaProgram'));

const UNDIVIDED: Exhausted = { kind: 'exhausted', cutByDepth: false, gaps: [] };
const SHARE: ShareReport = { kind: 'searched', outcome: { ...UNDIVIDED, cutByDepth: true }, frontier: 'f', firedRules: new Set(['step_0']) };

/** The undivided search ends after the crew has been asked so often. */
function race(reports: ShareReport[] | undefined, looks: number) {
  const crew = { start: jest.fn(), poll: jest.fn(() => reports), addWorkTo: jest.fn(), dismiss: jest.fn() };
  const search = jest.fn(({ checkpoint }: SearchContext) => {
    while (crew.poll.mock.calls.length < looks) checkpoint();
    return UNDIVIDED;
  });
  const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
  const commission = { wantsFiredRules: true, crew: { jobs: 2, afterSeconds: 0.001, args: [] } };
  const job = { search, findsShortest: false, learns: true, specification: '', commission, crew: crew as unknown as Crew };
  return { ...searchInShares(job, { progress, checkpoint: () => undefined, confirm: () => false }), crew, search, progress };
}

describe('a search that learns', () => {
  it('goes on beside the threads, and need not wait for them', () => {
    const { outcome, crew, search } = race(undefined, 3);
    expect(outcome).toBe(UNDIVIDED);
    expect([crew.start.mock.calls.length, search.mock.calls.length]).toEqual([1, 1]);
  });

  it('takes the answer of the threads if they end first', () => {
    const { outcome, progress } = race([SHARE, SHARE], Infinity);
    expect(outcome).toMatchObject({ kind: 'exhausted', cutByDepth: true });
    expect([...progress.firedRules]).toEqual(['step_0']);
  });

  it('does not start again when a thread fails', () => {
    const { outcome, crew, search } = race([SHARE, { kind: 'failed' }], 1);
    expect(outcome).toBe(UNDIVIDED);
    expect([crew.dismiss.mock.calls.length, search.mock.calls.length]).toEqual([1, 1]);
  });
});
